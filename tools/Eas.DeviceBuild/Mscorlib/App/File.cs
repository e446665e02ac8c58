using System.Runtime.CompilerServices;

namespace System.IO
{
    /// <summary>
    /// What the firmware calls of nanoFramework.System.IO.FileSystem. The desktop build uses .NET's own class, so the virtual
    /// board has no stand-in to declare it from.
    /// </summary>
    internal static class File
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool Exists(string path);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern byte[] ReadAllBytes(string path);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void WriteAllBytes(string path, byte[] bytes);
    }
}
