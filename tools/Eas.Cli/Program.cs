using System.Text;

namespace Eas.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var terminal = new Terminal(Console.Out, Console.Error, !Console.IsOutputRedirected, Interrupt.Listen())
        {
            In = new StreamReader(Console.OpenStandardInput()),
            CanAsk = !Console.IsInputRedirected,
        };
        try
        {
            return EasTool.Run(args, terminal);
        }
        catch
        {
            // .NET need not run finally blocks for an exception that nothing catches, and a flight sends its stop from one.
            throw;
        }
    }
}
