using System.Text;

namespace Eas.Analysis;

/// <summary>Writes version 1 of PX4's ULog format. Call <see cref="Info"/>, then <see cref="Topics"/> once, then the rest.</summary>
internal sealed class ULogWriter : IDisposable
{
    private const int FlagBytes = 40;

    // A message holds 65,535 bytes, and a character takes up to three.
    private const int LongestText = 20_000;

    private readonly BinaryWriter file;

    public ULogWriter(string path)
    {
        file = new BinaryWriter(File.Create(path, 1 << 16));
        file.Write("ULog\x01\x12\x35"u8);
        file.Write((byte)1);
        file.Write(0UL);
        Begin('B', FlagBytes);
        file.Write(new byte[FlagBytes]);
    }

    public void Info(string name, string text)
    {
        byte[] value = Bytes(text);
        byte[] key = Bytes($"char[{value.Length}] {name}");
        Begin('I', 1 + key.Length + value.Length);
        file.Write((byte)key.Length);
        file.Write([.. key, .. value]);
    }

    /// <summary>Defines all topics, then subscribes to them. A topic's id is its place in the list, and its fields are doubles.</summary>
    public void Topics(IReadOnlyList<(string Name, IEnumerable<string> Fields)> topics)
    {
        foreach ((string name, IEnumerable<string> fields) in topics)
        {
            // The format lets the timestamp stand anywhere, but PlotJuggler takes the first field for it.
            byte[] format = Bytes($"{name}:uint64_t timestamp;{string.Concat(fields.Select(field => $"double {field};"))}");
            Begin('F', format.Length);
            file.Write(format);
        }

        foreach ((int id, byte[] name) in topics.Select(topic => Bytes(topic.Name)).Index())
        {
            Begin('A', 3 + name.Length);
            file.Write((byte)0); // The topic's only instance.
            file.Write((ushort)id);
            file.Write(name);
        }
    }

    public void Data(int topic, double timeS, ReadOnlySpan<double> values)
    {
        Begin('D', sizeof(ushort) + sizeof(ulong) + (values.Length * sizeof(double)));
        file.Write((ushort)topic);
        file.Write(Microseconds(timeS));
        foreach (double value in values)
        {
            file.Write(value);
        }
    }

    public void Log(double timeS, string text)
    {
        byte[] message = Bytes(text);
        Begin('L', 1 + sizeof(ulong) + message.Length);
        file.Write((byte)'6'); // The level INFO.
        file.Write(Microseconds(timeS));
        file.Write(message);
    }

    public void Dispose() => file.Dispose();

    /// <summary>Timestamps have no sign, so what happened before the run stands at 0.</summary>
    private static ulong Microseconds(double timeS) => (ulong)Math.Round(Math.Max(timeS, 0) * 1e6);

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text[..Math.Min(text.Length, LongestText)]);

    private void Begin(char type, int size)
    {
        file.Write(checked((ushort)size));
        file.Write((byte)type);
    }
}
