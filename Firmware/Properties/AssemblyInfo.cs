using System.Reflection;

[assembly: AssemblyTitle("EAS firmware")]
[assembly: AssemblyVersion("0.1.0.0")]
