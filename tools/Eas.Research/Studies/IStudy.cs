using Eas.Reports;
using Eas.Runs;

namespace Eas.Studies;

/// <summary>What a finished study has to show.</summary>
public interface IStudy
{
    IReadOnlyList<TextTable> Tables();

    HtmlPage Page();

    /// <summary>Writes new files into a folder that exists.</summary>
    void WriteCsv(string folder);
}
