using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Configuration;

/// <summary>The saves that consoles ask for. Anyone on the network can, so they are rationed, and the caller never waits for one.</summary>
/// <param name="disk">Runs each save. The default scheduler gives it a thread of its own, which the disk may block for ever.</param>
internal sealed class RationedSaves(TimeProvider clock, TaskScheduler disk)
{
    // Enough to set up a rig in one go, and too little to wear out an SD card.
    private readonly TokenBucket _ration = new(clock, burst: 64, TimeSpan.FromSeconds(10));

    /// <summary>Whether the ration allows one more save, which is then counted. For one thread only.</summary>
    public bool TryTake() => _ration.TryTake();

    public Task Start(Action save) => Task.Factory.StartNew(save, CancellationToken.None, TaskCreationOptions.LongRunning, disk);

    public Task<T> Start<T>(Func<T> save) => Task.Factory.StartNew(save, CancellationToken.None, TaskCreationOptions.LongRunning, disk);
}
