using System.Text;

namespace Eas.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var interrupt = new Interrupt();
        return EasTool.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsOutputRedirected, interrupt.Token)
        {
            In = new StreamReader(Console.OpenStandardInput()),
            CanAsk = !Console.IsInputRedirected,
        });
    }
}
