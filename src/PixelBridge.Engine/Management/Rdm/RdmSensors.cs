using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols.Rdm;
using static PixelBridge.Protocols.Rdm.RdmData;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>An output's estimated current and, on a Pi, the processor's temperature. Neither keeps a lowest or a highest value.</summary>
internal sealed class RdmSensors(IBridge bridge, RdmSurroundings surroundings)
{
    private const int Current = 0;
    private const int AllSensors = 0xFF;

    // Type, unit and prefix, as E1.20 numbers them. Milliamps would end at 32 A.
    private static readonly byte[] CentiAmperes = [2, 5, 2];
    private static readonly byte[] DeciCelsius = [0, 1, 1];

    public int Count => bridge.Plan.Machine.Board is null ? 1 : 2;

    /// <returns>SENSOR_DEFINITION, or null if there is no such sensor.</returns>
    public byte[]? Definition(int sensor)
    {
        if (sensor >= Count)
        {
            return null;
        }

        // A Pi slows down from 80 °C.
        return sensor == Current
            ? Definition(sensor, CentiAmperes, range: (0, short.MaxValue), normal: (0, short.MaxValue), "Estimated current")
            : Definition(sensor, DeciCelsius, range: (-400, 1250), normal: (0, 800), "Processor temperature");
    }

    public RdmAnswer Read(int sensor, OutputPlan output)
    {
        if (sensor >= Count)
        {
            return RdmAnswer.Nack(NackReason.DataOutOfRange);
        }

        var value = sensor == Current ? Milliamps(output) / 10 : surroundings.BoardCelsius() * 10;
        return value is null ? RdmAnswer.Nack(NackReason.HardwareFault) : Value(sensor, value.Value);
    }

    /// <summary>There is nothing to reset, so it only answers.</summary>
    public RdmAnswer Reset(int sensor, OutputPlan output) => sensor == AllSensors ? Value(sensor, 0) : Read(sensor, output);

    private static byte[] Definition(int sensor, byte[] kind, (int Min, int Max) range, (int Min, int Max) normal, string name) =>
    [
        (byte)sensor, .. kind, .. Word(range.Min), .. Word(range.Max), .. Word(normal.Min), .. Word(normal.Max),
        0, // It records nothing.
        .. Text(name),
    ];

    // The lowest, highest and recorded values are zero where they are not kept.
    private static RdmAnswer Value(int sensor, double present) =>
        RdmAnswer.Ack([(byte)sensor, .. Word(short.CreateSaturating(Math.Round(present))), .. Word(0), .. Word(0), .. Word(0)]);

    private double Milliamps(OutputPlan output) =>
        bridge.Plan.WithRdmId(output.RdmId) is { } running && bridge.ReadPixels(running.Index) is { } frame ? frame.Milliamps : 0;
}
