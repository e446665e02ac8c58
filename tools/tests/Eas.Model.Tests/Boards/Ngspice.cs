using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Xunit.Sdk;

namespace Eas.Model.Tests.Boards;

/// <summary>The ngspice on the PATH. Without one a test skips, or with CI=true fails.</summary>
internal static class Ngspice
{
    private const int PatienceMs = 120_000;

    private static readonly string[] Names = ["ngspice", "ngspice_con.exe"];

    /// <summary>Runs a deck, and returns each figure that it prints as "name = number".</summary>
    public static Dictionary<string, double> Run(string deck)
    {
        var start = new ProcessStartInfo(Find(), ["--batch", "--no-spiceinit"])
        {
            WorkingDirectory = BoardsFolder.Shipped(""),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(deck);
        process.StandardInput.Close();
        if (!process.WaitForExit(PatienceMs))
        {
            process.Kill();
            throw new TimeoutException($"ngspice did not finish this deck:\n{deck}");
        }

        // An analysis that gives up halfway still ends with 0, and its figures would cover only the part that ran.
        if (process.ExitCode != 0 || Regex.IsMatch(errors.Result, "error|aborted", RegexOptions.IgnoreCase))
        {
            throw new InvalidOperationException($"ngspice failed:\n{errors.Result}\n{deck}");
        }

        return Regex.Matches(output.Result, @"^(\w+)\s*=\s*(\S+)", RegexOptions.Multiline)
            .ToDictionary(line => line.Groups[1].Value, line => double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>Asserts that a check fails on a figure. A simulation that does not run does not count.</summary>
    public static void Refutes(Action check)
    {
        Find();
        Assert.ThrowsAny<XunitException>(check);
    }

    private static string Find()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Skip.If(path is null && Environment.GetEnvironmentVariable("CI") != "true", "ngspice is not on the PATH.");
        return path ?? throw new InvalidOperationException("CI must have ngspice on the PATH.");
    }
}
