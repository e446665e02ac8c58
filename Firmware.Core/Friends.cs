using System.Runtime.CompilerServices;

// The ground station and the simulator use parts of the core that a lab's program has no need of. The board's tests are NFUnitTest.
[assembly: InternalsVisibleTo("Eas.Lab")]
[assembly: InternalsVisibleTo("Eas.Simulator")]
[assembly: InternalsVisibleTo("Eas.Core.Tests")]
[assembly: InternalsVisibleTo("Eas.Lab.Tests")]
[assembly: InternalsVisibleTo("Firmware.Tests")]
[assembly: InternalsVisibleTo("NFUnitTest")]
