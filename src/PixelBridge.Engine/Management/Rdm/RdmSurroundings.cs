using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>What RDM needs from the host, beside the bridge and its settings. None of it may wait.</summary>
/// <param name="BoardCelsius">Null while it is not known.</param>
internal sealed record RdmSurroundings(Func<double?> BoardCelsius, EventLog Events)
{
    /// <summary>Starts a save on another thread, since the disk may block it for ever.</summary>
    public Func<Func<SaveResult>, Task<SaveResult>> StartSave { get; init; } =
        save => Task.Factory.StartNew(save, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
