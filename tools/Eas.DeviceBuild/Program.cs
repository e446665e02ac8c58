using Eas.DeviceBuild;

switch (args)
{
    case ["refresh"]:
        foreach (DeviceProject project in DeviceProject.Names.Select(DeviceProject.Named))
        {
            Console.WriteLine($"{project.FilePath}: {(project.Refresh() ? "updated" : "up to date")}");
        }

        return 0;

    case ["declare", string standIn, string mscorlib, string output]:
        Declarations.Write(standIn, mscorlib, output);
        return 0;

    default:
        Console.Error.WriteLine("""
            Usage:
              refresh                            List each firmware folder's C# files in its .nfproj.
              declare STAND-IN MSCORLIB OUTPUT   Declare a stand-in's nanoFramework types against that mscorlib.
            """);
        return 2;
}
