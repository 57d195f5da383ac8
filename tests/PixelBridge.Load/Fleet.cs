using System.Net;

namespace PixelBridge.Load;

/// <summary>Eight bridges, each a host of its own on one switch, follow the same sACN multicast and sync.</summary>
internal static class Fleet
{
    private const int Bridges = 8;
    private const int Universes = 4;
    private const int WarmUp = 160;
    private const int Frames = 1200;

    public static bool Run()
    {
        Contender.Shell("ip link add switch type bridge mcast_snooping 0; ip addr add 192.0.2.1/24 dev switch; ip link set switch up");
        var bridges = Enumerable.Range(1, Bridges).Select(Start).ToList();
        using var show = new Show(Universes, IPAddress.Parse("192.0.2.1"), sync: 1000);
        show.Play(WarmUp + Frames, 40);
        bridges.ForEach(bridge => bridge.Dispose());

        var transfers = bridges.SelectMany(bridge => bridge.Transfers().DistinctBy(transfer => (transfer.Frame, transfer.IsWhole))).ToList();
        var (shown, torn) = (show.Shown(transfers, Bridges, WarmUp), transfers.Count(transfer => transfer.IsWhole == 0));
        Console.WriteLine($"{shown.Count} of {Frames} frames were presented by all {Bridges} bridges, which share {Environment.ProcessorCount} cores; {torn} were torn.");
        Console.WriteLine($"Skew from the first bridge to the last, µs: {new Spread(shown.Values.Select(began => (began[^1] - began[0]) / 1e3))}.");
        return shown.Count == Frames && torn == 0;
    }

    // Each starts with no network, and is plugged in afterwards. It needs a bus of its own too, since a bridge locks its devices.
    private static Contender Start(int number)
    {
        const string OwnBus = """sh -ec 'install -m 666 /dev/null bus; mount --bind bus /dev/spidev0.0; exec "$@"' sh""";
        var prefix = $"taskset -c {number % Environment.ProcessorCount} unshare --net --mount {OwnBus}";
        var bridge = new Contender().StartBridge(Contender.Outputs(1, Universes), Universes, prefix);
        Contender.Shell($"""
            ip link add port{number} type veth peer name eth0 netns {bridge.Id}; ip link set port{number} master switch up
            nsenter --net --target {bridge.Id} sh -ec 'ip link set lo up; ip addr add 192.0.2.{number + 1}/24 dev eth0; ip link set eth0 up'
            """);
        return bridge;
    }
}
