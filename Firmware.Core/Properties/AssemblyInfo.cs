using System.Reflection;

[assembly: AssemblyTitle("EAS firmware core")]
[assembly: AssemblyVersion("0.1.0.0")]
