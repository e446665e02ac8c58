using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Firmware.Core.Settings
{
    /// <summary>
    /// What makes one image a particular unit: its identity, pins, coil and limits. The radio changes only the calibrations.
    /// </summary>
    public sealed class UnitSettings : FlashFile
    {
        /// <summary>Where a unit keeps <see cref="FlashFile.Encode"/>'s bytes.</summary>
        public const string FilePath = "I:\\unit.bin";

        public const int FormatVersion = 1;
        public const int NoPin = -1;
        public const int HighestPin = 39;

        /// <summary>ADC1 has the pins from here up. ADC2 is shared with the ESP32's own radio.</summary>
        public const int FirstAdcPin = 32;

        /// <summary>The ranges of mass, coil and current within which the controllers' arithmetic cannot overflow.</summary>
        public const int LeastMassGrams = 500;

        public const int MostMassGrams = 20_000;
        public const int LeastTurns = 100;
        public const int MostTurns = 1000;
        public const int LeastRadiusMicrometres = 50_000;
        public const int MostRadiusMicrometres = 200_000;
        public const int LeastLimitMicroamps = 10_000;

        /// <summary>One of two tones can be 1.16 × the limit, and telemetry carries up to 6.55 A.</summary>
        public const int MostLimitMicroamps = 5_500_000;

        /// <summary>Left, then right.</summary>
        public readonly SensorSettings[] Sensors = { new(), new() };

        public int Unit;

        /// <summary>Keeps two rigs in one room apart.</summary>
        public int Rig;

        public int CommandPin;

        /// <summary>Toggled while the amplifier may run; it retriggers the enable timer.</summary>
        public int HeartbeatPin;

        /// <summary>High while the amplifier may run.</summary>
        public int EnablePin;

        public int FaultPin = NoPin;
        public bool FaultActiveHigh;
        public int SdaPin;
        public int SclPin;
        public int RadioTxPin;
        public int RadioRxPin;
        public ApiMode RadioMode = ApiMode.Escaped;
        public int RadioBaud = 115_200;
        public int CurrentSensePin = NoPin;
        public int CurrentSenseMicrovoltsPerAmp = 300_000;
        public int CurrentSenseZeroMicrovolts = 1_650_000;
        public int PwmHertz = 19_000;

        /// <summary>The corner of each of the command filter's two poles; 0 where there is no filter.</summary>
        public int FilterPoleHertz;

        /// <summary>The coil current at 100 % duty.</summary>
        public int FullScaleMicroamps = 2_500_000;

        public int CurrentLimitMicroamps = 2_350_000;
        public int MinimumGapMicrometres = 250_000;
        public int CoilTurns = 500;
        public int CoilRadiusMicrometres = 100_000;
        public int CoilMilliohms = 16_000;
        public int CoilMicrohenries = 71_000;
        public int SupplyMillivolts = 56_000;
        public int MassGrams = 3804;

        /// <summary>The power that the coil sheds when its heat budget is used up.</summary>
        public int ContinuousMilliwatts = 15_000;

        public int HeatBudgetJoules = 7000;

        // "EAS", as three little-endian bytes.
        private const int Signature = 0x534145;

        /// <summary>The settings in a file's bytes; null if it is damaged, of another format, or holds a value out of range.</summary>
        public static UnitSettings? Decode(byte[] file)
        {
            UnitSettings settings = new();
            return settings.Read(file) ? settings : null;
        }

        protected override void Transfer(Wire wire)
        {
            wire.Ranged(Signature, Signature, Signature);
            wire.Ranged(FormatVersion, FormatVersion, FormatVersion);
            Unit = wire.Ranged(Unit, 1, Protocol.MostUnits);
            Rig = wire.Ranged(Rig, 1, 255);
            CommandPin = wire.Ranged(CommandPin, 0, HighestPin);
            HeartbeatPin = wire.Ranged(HeartbeatPin, 0, HighestPin);
            EnablePin = wire.Ranged(EnablePin, 0, HighestPin);
            FaultPin = wire.Ranged(FaultPin, NoPin, HighestPin);
            FaultActiveHigh = wire.Flag(FaultActiveHigh);
            SdaPin = wire.Ranged(SdaPin, 0, HighestPin);
            SclPin = wire.Ranged(SclPin, 0, HighestPin);
            RadioTxPin = wire.Ranged(RadioTxPin, 0, HighestPin);
            RadioRxPin = wire.Ranged(RadioRxPin, 0, HighestPin);
            RadioMode = (ApiMode)wire.Ranged((int)RadioMode, 1, 2);
            RadioBaud = wire.Ranged(RadioBaud, 57_600, 250_000);
            CurrentSensePin = wire.Ranged(CurrentSensePin, NoPin, HighestPin);
            CurrentSenseMicrovoltsPerAmp = wire.Ranged(CurrentSenseMicrovoltsPerAmp, 10_000, 2_000_000);
            CurrentSenseZeroMicrovolts = wire.Ranged(CurrentSenseZeroMicrovolts, 100_000, 3_000_000);
            PwmHertz = wire.Ranged(PwmHertz, 5000, 100_000);
            FilterPoleHertz = wire.Ranged(FilterPoleHertz, 0, 10_000);
            FullScaleMicroamps = wire.Ranged(FullScaleMicroamps, 100_000, 20_000_000);
            CurrentLimitMicroamps = wire.Ranged(CurrentLimitMicroamps, LeastLimitMicroamps, MostLimitMicroamps);
            MinimumGapMicrometres = wire.Ranged(MinimumGapMicrometres, 100_000, 900_000);
            CoilTurns = wire.Ranged(CoilTurns, LeastTurns, MostTurns);
            CoilRadiusMicrometres = wire.Ranged(CoilRadiusMicrometres, LeastRadiusMicrometres, MostRadiusMicrometres);
            CoilMilliohms = wire.Ranged(CoilMilliohms, 100, 200_000);
            CoilMicrohenries = wire.Ranged(CoilMicrohenries, 100, 2_000_000);
            SupplyMillivolts = wire.Ranged(SupplyMillivolts, 1000, 1_000_000);
            MassGrams = wire.Ranged(MassGrams, LeastMassGrams, MostMassGrams);
            ContinuousMilliwatts = wire.Ranged(ContinuousMilliwatts, 100, 200_000);
            HeatBudgetJoules = wire.Ranged(HeatBudgetJoules, 10, 100_000);
            Sensors[0].Transfer(wire);
            Sensors[1].Transfer(wire);
            wire.InRange &= CurrentSensePin == NoPin || CurrentSensePin >= FirstAdcPin;
            wire.InRange &= CurrentLimitMicroamps <= FullScaleMicroamps && (FilterPoleHertz == 0 || FilterPoleHertz >= 200);
        }
    }
}
