using Eas.Files;

namespace Eas.Reports;

/// <summary>Writes a file that is made from a run and can be made again.</summary>
public static class OutputFile
{
    /// <summary>Replaces the file in one step, so that a failure leaves the old one.</summary>
    /// <param name="write">Gets the path of a draft that does not exist yet.</param>
    public static void Replace(string path, Action<string> write)
    {
        string draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            write(draft);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written. {error.Message}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    public static void Replace(string path, HtmlPage page) => Replace(path, draft => File.WriteAllText(draft, page.Render()));
}
