using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Files;

/// <summary>Measures the room for shows now and then, for threads that must not wait for the disk.</summary>
internal sealed class RoomMonitor(ShowFolder folder)
{
    // Little is under a tenth of the disk. On a large disk a tenth is plenty, so it must be under this too.
    private const long PlentyBytes = 100_000_000;

    private volatile Reading? _last;

    /// <summary>Null until it has been measured, and while it cannot be.</summary>
    public long? Room => _last?.Room;

    /// <summary>A bridge that stores no shows needs no room for them.</summary>
    public IReadOnlyList<Finding> Findings =>
        _last is { HasShows: true } last && last.Room < Math.Min(PlentyBytes, last.DiskBytes / 10) ? [LittleRoom] : [];

    // Without the figure, which would make it a new finding at every reading.
    private static Finding LittleRoom { get; } = new Finding(
        "shows-little-room",
        Severity.Info,
        "There is little room left for shows. Those that are stored play as before, and settings can still be saved.",
        "Before you upload or record another, delete the shows that you no longer need.");

    /// <summary>It may wait for the disk for ever.</summary>
    public void Measure()
    {
        try
        {
            _last = new Reading(folder.Room(), folder.DiskBytes(), HasShows: folder.Names().Count > 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Whoever lists or plays a show is told why.
            _last = null;
        }
    }

    private sealed record Reading(long Room, long DiskBytes, bool HasShows);
}
