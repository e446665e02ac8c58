namespace Eas.Cli.Tests;

internal static class ULogFile
{
    /// <summary>Checks the file's header, and returns all that follows it.</summary>
    public static List<(char Type, byte[] Body)> Messages(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        Assert.Equal("554C6F67011235010000000000000000", Convert.ToHexString(file.ReadBytes(16)));
        List<(char Type, byte[] Body)> messages = [];
        while (file.BaseStream.Position < file.BaseStream.Length)
        {
            int size = file.ReadUInt16();
            messages.Add(((char)file.ReadByte(), file.ReadBytes(size)));
        }

        return messages;
    }
}
