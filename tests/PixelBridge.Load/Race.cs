namespace PixelBridge.Load;

/// <summary>A bare C loop, OLA and the bridge put the same 32 universes on four buses, in turn, three times over, with the same priority.</summary>
internal static class Race
{
    public const int Buses = 4;
    public const int Universes = Buses * PerBus;
    public const int FramesPerSecond = 40;
    public const int WarmUp = 80;

    private const int PerBus = 8;
    private const int Frames = 240;

    public static IEnumerable<string> Outputs => Contender.Outputs(Buses, PerBus);

    public static bool Run()
    {
        var rounds = Enumerable.Range(0, 3).Select(_ => new[] { Time(StartFloor), Time(StartOla), Time(StartBridge) }).ToList();
        var laps = Enumerable.Range(0, 3).Select(runner => new Lap(
            rounds.Min(round => round[runner].Whole),
            new Spread(rounds.Select(round => round[runner].Latency)).Median,
            new Spread(rounds.Select(round => round[runner].Cpu)).Median,
            rounds.Max(round => round[runner].Megabytes))).ToList();
        Console.WriteLine("             whole frames  latency µs  CPU µs a frame  resident MB");
        foreach (var (name, lap) in laps.Zip(["C loop", "OLA", "PixelBridge"], (lap, name) => (name, lap)))
        {
            Console.WriteLine($"{name,-12} {lap.Whole,12:P1} {lap.Latency,11:0} {lap.Cpu,15:0} {lap.Megabytes,12:0.0}");
        }

        var (floor, ola, bridge, idle) = (laps[0], laps[1], laps[2], IdleShare());
        Console.WriteLine($"Latency {bridge.Latency / ola.Latency:0.00} × OLA, {bridge.Latency / floor.Latency:0.00} × the C loop.");
        Console.WriteLine($"CPU {bridge.Cpu / ola.Cpu:0.00} × OLA, {bridge.Cpu / floor.Cpu:0.00} × the C loop. Idle {idle:P2} of a core.");
        var isQuick = bridge.Latency <= Math.Min(0.25 * ola.Latency, 1.3 * floor.Latency);
        var isLight = bridge.Cpu <= Math.Min(0.45 * ola.Cpu, 1.1 * floor.Cpu) && bridge.Megabytes <= 35 && idle < 0.005;
        return bridge.Whole == 1 && isQuick && isLight;
    }

    public static void StartFloor(Contender contender) =>
        contender.Start($"../floor {PerBus} {Buses} {Show.Pixels}", PerBus, Priority.AsTheBridge);

    public static void StartBridge(Contender contender) => contender.StartBridge(Outputs, PerBus);

    private static Lap Time(Action<Contender> start)
    {
        using var contender = new Contender();
        using var show = new Show(Universes);
        start(contender);
        Priority.AsConsole(() => show.Play(WarmUp, FramesPerSecond)).Wait();
        var cpu = contender.Cpu;
        Priority.AsConsole(() => show.Play(Frames, FramesPerSecond)).Wait();
        cpu = contender.Cpu - cpu;
        var shown = show.Shown(contender.Transfers(), Buses, WarmUp);
        return new Lap((double)shown.Count / Frames, show.Latency(shown).Median, cpu.TotalMicroseconds / Frames, contender.ResidentMegabytes);
    }

    private static double IdleShare()
    {
        using var contender = new Contender();
        StartBridge(contender);
        Thread.Sleep(5000);
        var (cpu, span) = (contender.Cpu, TimeSpan.FromSeconds(20));
        Thread.Sleep(span);
        return (contender.Cpu - cpu) / span;
    }

    // Personality 7 is APA102, and sync port -2 sends a bus when its last universe arrives.
    private static void StartOla(Contender contender)
    {
        void Configure(string plugin, IEnumerable<string> lines) => File.WriteAllLines(Path.Combine(contender.Folder, $"ola-{plugin}.conf"), lines);
        const string Unused = "artnet dummy espnet ftdidmx gpio karate kinet milinst nanoleaf opendmx openpixelcontrol osc pathport renard sandnet shownet stageprofi uartdmx usbdmx usbserial";
        Array.ForEach(Unused.Split(' '), plugin => Configure(plugin, ["enabled = false"]));
        Configure("e131", [$"input_ports = {Buses * PerBus}", "output_ports = 0"]);
        Configure("spi", Enumerable.Range(0, Buses).SelectMany(bus => Enumerable.Range(0, PerBus)
            .SelectMany(port => new[] { $"{port}-personality = 7", $"{port}-pixel-count = {Show.Pixels}" })
            .Concat(["backend = software", $"ports = {PerBus}", "sync-port = -2", "spi-speed = 25000000"])
            .Select(line => $"spidev{bus}.0-{line}")));

        // OLA takes no input on loopback alone, and joins all its groups on one socket.
        Contender.Shell($"""
            chown -R nobody {contender.Folder}; echo 100 >/proc/sys/net/ipv4/igmp_max_memberships
            ip link add ola0 type veth peer name ola1; ip addr add 192.0.2.1/24 dev ola0; ip link set ola0 up; ip link set ola1 up
            """);
        contender.Start("olad --config-dir . --no-register-with-dns-sd --log-level 1", PerBus, Priority.AsTheBridge);
        Contender.Shell(string.Concat(Enumerable.Range(0, Buses * PerBus).Select(index =>
            $"ola_patch -d 1 -i -p {index} -u {index + 1}; ola_patch -d {2 + (index / PerBus)} -p {index % PerBus} -u {index + 1}; ")) + "ip link del ola0");
    }

    private sealed record Lap(double Whole, double Latency, double Cpu, double Megabytes);
}
