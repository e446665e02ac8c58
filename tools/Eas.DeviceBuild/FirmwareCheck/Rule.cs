namespace Eas.FirmwareCheck;

/// <summary>What the check refuses. The last three are this project's own rules; the rest are the interpreter's limits.</summary>
public enum Rule
{
    Generic,
    Struct,
    MultiDimensionalArray,
    StackAlloc,
    Fixed,
    DefaultInterfaceMethod,
    CheckedArithmetic,
    NewVirtual,
    EnumText,
    DependentStaticInitialiser,
    UnsignedAsSigned,
    FloatingPoint,
    MutableStatic,
    Safeguard,
}
