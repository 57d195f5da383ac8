using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;

namespace PixelBridge.Fuzz;

/// <summary>The engine from datagram to mailbox, on fake time: three outputs with one pixel in each of their universes.</summary>
internal sealed class ThreadlessBridge(int variant)
{
    public const int Universes = 4;
    public const int Variants = 4;

    private static readonly Lazy<BridgePlan[]> Plans = new(() => [.. Enumerable.Range(0, Variants).Select(PlanOf)]);

    private readonly ThreadlessEngine _engine = new(Plans.Value[variant % Variants], OutputDevices.Create);
    private long? _stalledAt;

    public Dispatcher Dispatcher => _engine.Dispatcher;

    public bool IsUnplugged
    {
        get => _engine.IsUnplugged;
        set => _engine.IsUnplugged = value;
    }

    public void Receive(Protocol protocol, byte[] datagram, Origin origin) => Dispatcher.Receive(protocol, datagram, origin, _stalledAt);

    /// <summary>Time passes with no work done. Until the next wait, packets are read that much later than they arrived.</summary>
    public void Stall(int milliseconds)
    {
        _stalledAt ??= _engine.Time.GetTimestamp();
        _engine.Time.Advance(TimeSpan.FromMilliseconds(milliseconds));
    }

    public void Wait(double milliseconds)
    {
        _stalledAt = null;
        _engine.Wait(TimeSpan.FromMilliseconds(milliseconds));
        _engine.Runner.Snapshot();
    }

    public IEnumerable<byte[]> ShownPixels() => _engine.Runner.Running.Wiring.Groups
        .SelectMany(group => group.Lineup.Mailbox.Take().Looks)
        .SelectMany(look => look.Channels.Chunk(3));

    private static BridgePlan PlanOf(int variant)
    {
        var merge = variant % 2 == 0 ? "Htp" : "Ltp";
        var second = variant / 2 == 0 ? "" : """ "SyncGroup": "other", "OnLoss": "Fade" """;
        const string Strip = """ "Device": "virtual", "Chip": "SK9822", "ChannelsPerUniverse": 3 """;
        var file = $$"""
            { "PixelBridge": {
              "Outputs": [
                { {{Strip}}, "Pixels": 3, "Universe": 1 },
                { {{Strip}}, "Pixels": 1, "Universe": 4, {{second}} },
                { {{Strip}}, "Pixels": 1, "Universe": 1, "DdpDestination": 2 }],
              "Inputs": { "ArtNet": { "Merge": "{{merge}}" }, "Sacn": { "Merge": "{{merge}}" }, "Ddp": { "Enabled": true } } } }
            """;
        return ThreadlessEngine.PlanOf(file, Machine.Laptop);
    }
}
