using System.Net;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Files;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>Builds one HTML file that needs no network. Every method takes plain text and escapes it.</summary>
public sealed class HtmlPage(string title)
{
    // The default encoder escapes '<', so no string can end the script element that holds the JSON.
    private static readonly JsonSerializerOptions FigureJson = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private static readonly EmbeddedFiles Own = new(typeof(HtmlPage).Assembly, "pages");

    private readonly StringBuilder body = new();
    private bool hasFigures;

    /// <summary>The sources by which a Content-Security-Policy lets a page's figures draw. A browser hashes with plain line ends.</summary>
    public static IEnumerable<string> ScriptHashes() => FigureScripts()
        .Select(script => SHA256.HashData(Encoding.UTF8.GetBytes(script.Replace("\r\n", "\n").Replace('\r', '\n'))))
        .Select(hash => $"'sha256-{Convert.ToBase64String(hash)}'");

    /// <summary>The title, with a badge that says where the data came from.</summary>
    public void Header(string badge, string badgeClass, string subtitle) =>
        Add($"<header><h1>{Escape(title)}</h1>{Element("span", badge, $"badge {badgeClass}")}{Element("p", subtitle)}</header>");

    /// <param name="tone">good, warning or bad.</param>
    public void Banner(string tone, string headline, string text) =>
        Add($"<div class=\"banner {Escape(tone)}\" role=\"status\">{Element("strong", headline)} {Element("span", text)}</div>");

    public void Heading(string text) => Add(Element("h2", text));

    public void Note(string text) => Add(Element("p", text, "note"));

    public void Code(string text) => Add(Element("pre", text));

    /// <summary>Code that stays folded until the reader opens it.</summary>
    public void FoldedCode(string label, string text) => Add($"<details>{Element("summary", label)}{Element("pre", text)}</details>");

    /// <param name="rowClass">Gives a row's style classes: group starts one, quoted is the paper's, warned may mislead.</param>
    public void Table(TextTable table, Func<IReadOnlyList<string>, string>? rowClass = null)
    {
        string Cells(string tag, IEnumerable<string> cells) =>
            string.Concat(cells.Select((cell, i) => Element(tag, cell, i < table.LabelColumns ? "" : "number")));

        Heading(table.Title);
        Add($"<div class=\"table\"><table><thead><tr>{Cells("th", table.Headers)}</tr></thead><tbody>");
        foreach (IReadOnlyList<string> row in table.Rows)
        {
            Add($"<tr class=\"{Escape(rowClass?.Invoke(row) ?? "")}\">{Cells("td", row)}</tr>");
        }

        Add("</tbody></table></div>");
        foreach (string note in table.Notes)
        {
            Note(note);
        }
    }

    /// <param name="figure">Serialises to plotly.js's <c>{ data, layout }</c>. Plotly reads tags in its labels.</param>
    public void Figure(object figure)
    {
        hasFigures = true;
        Add($"<figure><script type=\"application/json\">{JsonSerializer.Serialize(figure, FigureJson)}</script></figure>");
    }

    /// <summary>A box that a script fills. The script finds <paramref name="data"/> as JSON in the box's first element.</summary>
    /// <param name="script">The tool's own code: it alone is not escaped.</param>
    public void Scripted(object data, string script) =>
        Add($"<div class=\"scripted\"><script type=\"application/json\">{JsonSerializer.Serialize(data, FigureJson)}</script>"
            + $"<script>{script}</script></div>");

    public string Render()
    {
        string scripts = hasFigures ? string.Join('\n', FigureScripts().Select(script => $"<script>{script}</script>")) : "";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>{Own.Text("page.css")}</style>
            </head>
            <body>
            <main>
            {body}</main>
            {scripts}
            </body>
            </html>

            """;
    }

    private static string[] FigureScripts() => [PlotlyScript(), Own.Text("figures.js")];

    /// <summary>The library with its licence notices. Only resources are read, so no F# code has to start.</summary>
    private static string PlotlyScript()
    {
        Assembly plotly = Assembly.Load("Plotly.NET");
        string script = plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        return $"{Resource(plotly, $"{script}.LICENSE.txt")}\n{Resource(plotly, script)}";
    }

    private static string Resource(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string Element(string tag, string text, string classes = "") =>
        $"<{tag}{(classes.Length > 0 ? $" class=\"{Escape(classes)}\"" : "")}>{Escape(text)}</{tag}>";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void Add(string html) => body.Append(html).Append('\n');
}
