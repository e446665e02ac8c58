using System.Reflection;

[assembly: AssemblyTitle("EAS firmware tests")]
[assembly: AssemblyVersion("0.1.0.0")]
