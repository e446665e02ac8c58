namespace Eas.Runs;

public enum RunSource
{
    Simulation,
    Hardware,
}
