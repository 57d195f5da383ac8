using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management;

/// <summary>Takes ArtPoll, ArtAddress, RDM and DDP queries from the frame thread, and answers them on a thread of its own.</summary>
internal sealed class DiscoveryThread : DatagramThread
{
    // Room for a console's command to each of 255 replies at once. ArtRdm is the longest request.
    private const int MostRequests = 256;

    private readonly DiscoveryHandler _handler;
    private readonly DiscoveryLog _log;

    public DiscoveryThread(
        IBridge bridge, SettingsStore store, IReplySender sender, IpProgramming ipProgramming, RdmHandler rdm, TimeProvider clock,
        ILogger logger)
        : base("discovery", new DatagramQueue(MostRequests, slotBytes: ArtRdm.MostBytes))
    {
        _log = new(logger, clock);
        _handler = new(bridge, store, sender, ipProgramming, rdm, clock, TaskScheduler.Default, _log);
        Start();
    }

    protected override TimeSpan? Work(DatagramQueue waiting)
    {
        waiting.DrainTo(_handler);
        return _handler.SendDue();
    }

    protected override void Report(Exception error) => _log.Failed(error);

    protected override void Finish() => _handler.FinishSaves();
}
