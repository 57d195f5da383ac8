using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Protocols.MultiSync;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Makes the bridge known to FPP players, which list it as a remote.</summary>
internal sealed class MultiSyncPings(IAnnouncer network, ShowClock clock)
{
    // FPP forgets a remote after two hours of silence.
    private static readonly TimeSpan Interval = TimeSpan.FromHours(1);
    private static readonly Version Version = new(typeof(MultiSyncPings).Assembly.GetName().Version!.ToString(3));

    // A discover may be a thirtieth of its answer's size, and its sender's address is not checked.
    private readonly TokenBucket _answers = new(clock.Provider, burst: 16, TimeSpan.FromMilliseconds(250));
    private Dictionary<int, (PingPacket Ping, TimeSpan At)> _lastByLink = [];

    /// <summary>Announces on each link that is new or has come back, where what we say has changed, and hourly.</summary>
    public void Announce(BridgePlan plan)
    {
        var now = clock.Now;
        var lastByLink = new Dictionary<int, (PingPacket, TimeSpan)>();
        foreach (var path in network.PathsToGroup(Protocol.MultiSync, MultiSyncHeader.Group))
        {
            var ping = PingOf(plan, path);
            var last = _lastByLink.GetValueOrDefault(path.Link.Index);
            if (last.Ping != ping || now - last.At >= Interval)
            {
                network.Send(Protocol.MultiSync, ping.ToBytes(), path);
                last = (ping, now);
            }

            lastByLink[path.Link.Index] = last;
        }

        _lastByLink = lastByLink;
    }

    /// <summary>For when MultiSync is switched off, so that switching it on announces anew.</summary>
    public void Forget() => _lastByLink.Clear();

    public void Answer(BridgePlan plan, Origin asker)
    {
        if (network.PathTo(asker) is { } path && _answers.TryTake())
        {
            // Players listen on MultiSync's port, whichever one asked. On this machine that port is ours.
            var port = path.IsToThisMachine ? asker.Port : plan.Settings.Inputs.MultiSync.Port;
            network.Send(Protocol.MultiSync, PingOf(plan, path).ToBytes(), path with { To = new(path.To.Address, port) });
        }
    }

    private static PingPacket PingOf(BridgePlan plan, ReplyPath path)
    {
        var channels = plan.Outputs.Count == 0 ? "" : $"{plan.Outputs[0].ShowOffset}-{plan.Outputs[^1].ShowEnd - 1}";
        return new PingPacket(path.From.Value, plan.Settings.Name, Version, "PixelBridge", channels);
    }
}
