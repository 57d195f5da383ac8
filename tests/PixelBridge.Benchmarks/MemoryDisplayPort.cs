using PixelBridge.Engine.Common;
using PixelBridge.Engine.Outputs.Dpi;
using PixelBridge.Pixels.Dpi;

namespace PixelBridge.Benchmarks;

/// <summary>Copies each picture as the real port does, and answers at once with the time of the refresh that would take it.</summary>
internal sealed class MemoryDisplayPort(ShowClock clock) : IDisplayPort
{
    private DisplayMode? _mode;
    private uint[] _buffer = [];
    private TimeSpan _refreshAt;

    public void SetMode(DisplayMode mode)
    {
        _mode = mode;
        _buffer = new uint[mode.Width * mode.Height];
        _refreshAt = clock.Now;
    }

    public TimeSpan Show(ReadOnlySpan<uint> picture)
    {
        var mode = _mode!;
        for (var line = 0; line < mode.Height; line++)
        {
            var row = _buffer.AsSpan(line * mode.Width, mode.Width);
            if (picture.IsEmpty)
            {
                row.Clear();
            }
            else
            {
                picture.Slice(line * mode.ClocksPerLine, mode.Width).CopyTo(row);
            }
        }

        do
        {
            _refreshAt += mode.RefreshTime;
        }
        while (_refreshAt <= clock.Now);

        return clock.StartedAfterBoot + _refreshAt;
    }

    public void Dispose()
    {
    }
}
