using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>What RDM needs from the host, beside the bridge and its settings. None of it may wait.</summary>
/// <param name="BoardCelsius">Null while it is not known.</param>
internal sealed record RdmSurroundings(Func<double?> BoardCelsius, EventLog Events)
{
    /// <summary>Runs the saves.</summary>
    public TaskScheduler Disk { get; init; } = TaskScheduler.Default;
}
