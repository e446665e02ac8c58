using System.Reflection;
using System.Text;
using Eas.Files;
using SkiaSharp;

namespace Eas.Reports.Print;

/// <summary>A figure's text: its typeface, which comes with eas, and its measures in points.</summary>
internal sealed class Lettering : IDisposable
{
    public const string Family = "Inter";

    /// <summary>All text has this size. Journals ask for at least 7 pt, and this leaves room to scale a figure down a little.</summary>
    public const float Size = 7.5f;

    public const double LineHeight = 9.5;

    /// <summary>Text is placed by the height of its capitals and digits.</summary>
    public const double CapHeight = 0.727 * Size;

    private readonly List<SKFont> fonts = [];

    public Lettering()
    {
        using SKData data = SKData.CreateCopy(FontFile);
        fonts.Add(FontOf(SKTypeface.FromData(data)));
    }

    public byte[] FontFile { get; } = ReadFontFile();

    public double Width(string text) => Runs(text).Sum(run => run.Font.MeasureText(run.Text));

    /// <summary>Breaks at spaces, and within a word only if it is wider than a line.</summary>
    public IReadOnlyList<string> Wrap(string text, double width)
    {
        List<string> lines = [];
        foreach (string paragraph in text.ReplaceLineEndings("\n").Replace('\t', ' ').Split('\n'))
        {
            string line = "";
            foreach (Rune letter in paragraph.EnumerateRunes())
            {
                if (letter.Value != ' ' && line.Length > 0 && Width(line + letter) > width)
                {
                    int cut = line.LastIndexOfAny([' ', '_', '/']) is > 0 and int at ? at + 1 : line.Length;
                    lines.Add(line[..cut].TrimEnd());
                    line = line[cut..];
                }

                line += letter;
            }

            lines.Add(line);
        }

        return lines;
    }

    /// <summary>The text in stretches of one font. A letter that the typeface lacks comes from a font of this computer.</summary>
    public IEnumerable<(SKFont Font, string Text)> Runs(string text)
    {
        List<(SKFont Font, string Text)> runs = [];
        foreach (Rune letter in text.EnumerateRunes())
        {
            SKFont font = FontFor(letter, text);
            if (runs is [.., var last] && last.Font == font)
            {
                runs[^1] = (font, last.Text + letter);
            }
            else
            {
                runs.Add((font, letter.ToString()));
            }
        }

        return runs;
    }

    /// <summary>With a question mark for each letter that cannot be drawn: for text that no option can reword.</summary>
    public string Drawable(string text) => string.Concat(text.EnumerateRunes().Select(letter =>
    {
        try
        {
            FontFor(letter, text);
            return letter.ToString();
        }
        catch (InputException)
        {
            return "?";
        }
    }));

    public void Dispose() => fonts.ForEach(font => font.Dispose());

    private static SKFont FontOf(SKTypeface face) =>
        new(face, Size) { Hinting = SKFontHinting.None, Subpixel = true, LinearMetrics = true };

    // Avalonia packs its files into one resource: the index's length, a version, a count, each file's name, offset and size, the files.
    private static byte[] ReadFontFile()
    {
        using var library = new BinaryReader(typeof(Lettering).Assembly.GetManifestResourceStream("inter")!);
        Assembly holder = Assembly.Load(library.ReadBytes((int)library.BaseStream.Length));
        using var pack = new BinaryReader(holder.GetManifestResourceStream("!AvaloniaResources")!);
        (int indexLength, _, int count) = (pack.ReadInt32(), pack.ReadInt32(), pack.ReadInt32());
        (_, int offset, int size) = Enumerable.Range(0, count).Select(_ => (Name: pack.ReadString(), pack.ReadInt32(), pack.ReadInt32()))
            .First(file => file.Name == "/Assets/Inter-Regular.ttf");
        pack.BaseStream.Position = sizeof(int) + indexLength + offset;
        return pack.ReadBytes(size);
    }

    private SKFont FontFor(Rune letter, string text)
    {
        InputException Refusal(string why) =>
            new($"\"{text}\": the character U+{letter.Value:X4} cannot be drawn, because {why}. Reword it, or give a --label.");

        // From Hebrew to Myanmar, and Khmer: set letter by letter, these would come out reversed or unjoined.
        if (letter.Value is (>= 0x590 and <= 0x109F) or (>= 0x1780 and <= 0x17FF))
        {
            throw Refusal("eas sets only scripts that run letter by letter from left to right");
        }

        if (Rune.IsControl(letter))
        {
            throw Refusal("it is a control code");
        }

        if (fonts.Find(font => font.ContainsGlyph(letter.Value)) is { } known)
        {
            return known;
        }

        // Without fontconfig, Skia on Linux lists the installed fonts but matches no character.
        SKFontManager installed = SKFontManager.Default;
        fonts.Add(FontOf(installed.MatchCharacter(letter.Value)
            ?? installed.FontFamilies.Select(installed.MatchFamily).FirstOrDefault(face => face?.GetGlyph(letter.Value) > 0)
            ?? throw Refusal("no font on this computer has it")));
        return fonts[^1];
    }
}
