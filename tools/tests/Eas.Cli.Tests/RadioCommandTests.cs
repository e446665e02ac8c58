using Eas.Simulator;

namespace Eas.Cli.Tests;

public sealed class RadioCommandTests
{
    private const string Key = "00112233445566778899AABBCCDDEEFF";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NewRadiosFlyOnceTheyAreSetUpAndTheKeyStaysInItsFile(bool tcp)
    {
        using var work = new Workspace();
        using var served = new ServedRig(tcp: tcp);
        served.Server.FitNewRadios();
        string said = "";
        void Eas(int expected, params string[] args)
        {
            (int code, string output, string error) = Workspace.Eas([.. args, "--port", served.Port]);
            said += output + error;
            Assert.True(code == expected, said);
        }

        Eas(ExitCode.RunFailed, "radio", "ground", "--check");
        Assert.Contains("has AP=0, not 2", said);
        foreach (string radio in new[] { "1", "2", "ground" })
        {
            new RigConsole(served.Server).Answer($"plug {radio}");
            string[] first = radio == "1" ? ["--new-key"] : [];
            Eas(0, ["radio", radio, "--channel", "13", "--key-file", work.PathOf("rig.key"), .. first]);
        }

        Eas(0, "run", "paper-3", "--yes", "--duration", "2", "--out", work.PathOf("run"));
        said += string.Concat(Directory.GetFiles(work.PathOf("run"), "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.DoesNotContain(work.Read("rig.key").Trim(), said, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("other users may read", said);
    }

    [Theory]
    [InlineData($"1 --key-file {Key}", "never the key")]
    [InlineData($"1 --key-file {Key} --new-key", "never the key")]
    [InlineData($"1 --key={Key}", "not understood")]
    [InlineData($"1 --network {Key}", "must be hexadecimal")]
    [InlineData(Key, "(hidden)")]
    [InlineData("1 --key-file FILE", "32 hexadecimal digits")]
    [InlineData("1 --key-file FILE --new-key", "is there already")]
    [InlineData("1 --new-key", "needs --key-file")]
    [InlineData("1 --channel 1B", "from B to 1A")]
    public void BadInputIsNamedWithoutTheKey(string words, string named)
    {
        using var work = new Workspace();
        using var line = new LoopbackLine();
        File.WriteAllText(work.PathOf("long.key"), $"{Key}0");
        (int code, string output, string error) = Workspace.Eas(
            ["radio", .. words.Split(' ').Select(word => word == "FILE" ? work.PathOf("long.key") : word), "--port", line.Name]);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(named, error);
        Assert.DoesNotContain(Key[..16], output + error);
        Assert.Equal($"{Key}0", work.Read("long.key"));
    }
}
