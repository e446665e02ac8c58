using Eas.Files;

namespace Eas.Reports;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Replaces the file in one step, so that a failure leaves the old one.</summary>
    /// <param name="write">Gets the path of a draft that does not exist yet.</param>
    public static void Replace(string path, Action<string> write) => Write(path, write, overwrite: true);

    public static void Replace(string path, HtmlPage page) => Replace(path, draft => File.WriteAllText(draft, page.Render()));

    /// <summary>As <see cref="Replace(string, Action{string})"/>, but fails if the file exists.</summary>
    public static void Create(string path, Action<string> write) => Write(path, write, overwrite: false);

    public static void Create(string path, string text) => Create(path, draft => File.WriteAllText(draft, text));

    private static void Write(string path, Action<string> write, bool overwrite)
    {
        string draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            write(draft);
            File.Move(draft, path, overwrite);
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
}
