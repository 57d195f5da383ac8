using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Spi;

/// <summary>
/// A one-wire bit as SPI bits: one low, some high, and at least one more low. A byte holds whole symbols and both its
/// ends are low, so a controller that pauses between bytes only stretches a low time, which the chips tolerate.
/// </summary>
/// <param name="Length">SPI bits a symbol: 4 or 8.</param>
/// <param name="ZeroHigh">How many of them are high for a 0.</param>
/// <param name="OneHigh">How many for a 1.</param>
internal sealed record Symbols(SpiClock Clock, int Divider, int Length, int ZeroHigh, int OneHigh)
{
    public byte Zero { get; } = Shape(Length, ZeroHigh);

    public byte One { get; } = Shape(Length, OneHigh);

    public bool AreTwoToAByte { get; } = Length == 4;

    /// <summary>One SPI bit.</summary>
    public double TickNs => Clock.TickNs(Divider);

    /// <summary>One symbol.</summary>
    public double PeriodNs => Length * TickNs;

    /// <param name="idleTicks">The pause after a symbol that ends a byte.</param>
    public Pulse[] Pulses(OneWireTiming timing, int idleTicks) =>
    [
        new("T0H", ZeroHigh * TickNs, timing.T0H),
        new("T1H", OneHigh * TickNs, timing.T1H),
        new("T0L", (Length + idleTicks - ZeroHigh) * TickNs, timing.T0L),
        new("T1L", (Length + idleTicks - OneHigh) * TickNs, timing.T1L),
        new("Period", (Length + idleTicks) * TickNs, timing.Period),
    ];

    private static byte Shape(int length, int high)
    {
        var highBits = (1 << high) - 1;
        var lowAfter = length - 1 - high;
        return (byte)(highBits << lowAfter);
    }
}
