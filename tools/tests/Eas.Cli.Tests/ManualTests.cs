using System.Reflection;
using System.Text.RegularExpressions;
using Eas.Ground;
using Firmware.Core.Safety;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Eas.Cli.Tests;

/// <summary>Holds the manual to the files and the reasons that exist.</summary>
public class ManualTests
{
    private static readonly string Root =
        typeof(ManualTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "RepositoryRoot").Value!;

    private static readonly string[] SourceFolders = ["boards", "docs", "Firmware", "Firmware.Core", "Firmware.Tests", "tools"];

    private static readonly MarkdownPipeline GitHubMarkdown =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    [Fact]
    public void EveryRelativeLinkHasItsTarget()
    {
        (string Page, string Url)[] links =
        [
            .. from page in Files(".md")
               from link in Parse(page).Descendants<LinkInline>()
               where link.Url?.Contains(':') == false
               select (page, link.Url),
        ];

        Assert.Contains(links, link => link.Url.Contains('#'));
        AssertNone(links.Where(link => !Exists(link.Page, link.Url)).Select(link => $"{link.Page} links to {link.Url}"));
    }

    [Fact]
    public void EveryPageThatTheSourceNamesExists()
    {
        (string File, string Url)[] mentions =
        [
            .. from file in Files(".cs", ".toml", ".js", ".html", ".py", ".csproj", ".props", ".targets")
               from match in Regex.Matches(File.ReadAllText(file), @"(?<![\w/])docs/[\w/.#-]*\w")
               select (file, match.Value),
        ];

        Assert.NotEmpty(mentions);
        AssertNone(mentions.Where(each => !Exists(Path.Combine(Root, "README.md"), each.Url)).Select(each => $"{each.File}: {each.Url}"));
    }

    [Fact]
    public void TroubleshootingNamesEveryReason()
    {
        string page = File.ReadAllText(Path.Combine(Root, "docs/lab/troubleshooting.md"));
        IEnumerable<string> ofUnits = Enum.GetValues<Reason>().Where(reason => reason != Reason.None).Select(Reasons.Name);
        HashSet<string> ofTool = [.. Files(".cs").Where(file => !file.Contains(".Tests")).Select(File.ReadAllText).SelectMany(ReasonsIn)];

        // One of each way to write a reason, so that the search cannot go blind unnoticed.
        Assert.Superset(new HashSet<string> { "no-answer", "unit-silent", "port-lost", "log-failed", "collision" }, ofTool);
        AssertNone(ofUnits.Concat(ofTool).Where(reason => !page.Contains($"`{reason}`")));
    }

    // The tool's own reasons are literals in the files that make a bad outcome. The names of events there are not reasons.
    private static IEnumerable<string> ReasonsIn(string source) =>
        Regex.IsMatch(source, @"RunStatus\.(Refused|Fault|Stopped|Incomplete),")
            ? Regex.Matches(source, """(?<!new RunEvent\([^"\n]*)"(?<name>[a-z]+(-[a-z]+)+)"|(Fault|Refusal)\((\w+, )?"(?<name>[a-z]+)",""")
                .Select(match => match.Groups["name"].Value)
            : [];

    private static bool Exists(string page, string url)
    {
        string[] parts = url.Split('#');
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(target)
            && (parts.Length == 1 || Parse(target).Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == parts[1]));
    }

    private static MarkdownDocument Parse(string page) => Markdown.Parse(File.ReadAllText(page), GitHubMarkdown);

    // Assert.Empty would cut the list, and each entry, short.
    private static void AssertNone(IEnumerable<string> missing)
    {
        string list = string.Join('\n', missing);
        Assert.True(list == "", $"Missing:\n{list}");
    }

    private static IEnumerable<string> Files(params string[] extensions) =>
        Directory.EnumerateFiles(Root)
            .Concat(SourceFolders.SelectMany(folder => FilesUnder(Path.Combine(Root, folder))))
            .Where(file => extensions.Contains(Path.GetExtension(file)));

    private static IEnumerable<string> FilesUnder(string folder) => Path.GetFileName(folder) is "bin" or "obj" or "node_modules"
        ? []
        : Directory.EnumerateFiles(folder).Concat(Directory.EnumerateDirectories(folder).SelectMany(FilesUnder));
}
