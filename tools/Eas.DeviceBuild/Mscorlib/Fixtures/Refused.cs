using System;

namespace Fixtures
{
    /// <summary>One member for each construct that a rule refuses.</summary>
    public class Refused
    {
        public static int Counter;
        public Func<int>? GenericField;
        public int[,]? GridField;
        public float FloatField;

        public enum Mode
        {
            Idle,
        }

        public interface IWithBody
        {
            int Body() => 1;
        }

        public static int Property { get; set; }

        public static T GenericMethod<T>(T value) => value;

        public static int GenericCall() => GenericMethod(1);

        public static object Grid() => new int[2, 2];

        public static unsafe int OnStack()
        {
            int* values = stackalloc int[2];
            return values[0];
        }

        public static unsafe int Pinned(int[] values)
        {
            fixed (int* first = values)
            {
                return *first;
            }
        }

        public static int CheckedSum(int left, int right) => checked(left + right);

        public static byte CheckedCast(int value) => checked((byte)value);

        public static string EnumName(Mode mode) => mode.ToString();

        public static string EnumJoined(Mode mode) => "mode " + mode;

        public static string EnumInterpolated(Mode mode) => $"{mode} {GenericCall()}";

        public static string EnumAmongMany(Mode mode) => $"{mode} {1} {2} {3} {4}";

        public static int Scaled(int value) => (int)(value * 0.3);

        public virtual int Slot() => 1;

        public struct Pair
        {
            public int First;
        }

        public class GenericType<T>
        {
        }

        public class Hiding : Refused
        {
            public new virtual int Slot() => 2;
        }

        public static class Table
        {
            public static readonly int[] Values = { 1, 2, 3 };

            public static int First() => Values[0];
        }

        public static class ReadsTable
        {
            public static readonly int Length = Table.Values.Length;
        }

        public static class CallsTable
        {
            public static readonly int First = Table.First();
        }
    }
}
