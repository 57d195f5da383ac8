using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Load;

/// <summary>The race's show, for a long time, with everything else that a night can bring.</summary>
internal static class Soak
{
    private const int Buses = 4;
    private const int PerBus = 8;
    private const int WarmUp = 80;
    private const int SpareUniverse = 100;

    private static readonly HttpClient Web = new() { BaseAddress = new Uri("http://127.0.0.1:8080") };

    public static async Task<bool> RunAsync(int minutes)
    {
        using var bridge = new Contender().StartBridge(Contender.Outputs(Buses, PerBus), PerBus);
        using var show = new Show(Buses * PerBus);
        using var socket = new UdpClient();
        using var stalled = new TcpClient();
        show.Play(WarmUp, 40);
        await stalled.ConnectAsync(IPAddress.Loopback, 8080);
        await stalled.Client.SendAsync("GET /api/pixels HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"u8.ToArray());

        var playing = Task.Factory.StartNew(() => show.Play(minutes * 60 * 40, 40), TaskCreationOptions.LongRunning);
        var (memory, pauses, dice) = (new List<double>(), new List<double>(), new Random(1));
        async Task<int> Every(int milliseconds, Func<int, Task> act)
        {
            var round = 0;
            using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(milliseconds));
            for (; !playing.IsCompleted && await timer.WaitForNextTickAsync(); round++)
            {
                await act(round);
            }

            return round;
        }

        var rounds = await Task.WhenAll(
            Every(10, _ => FloodAsync(socket, dice)),
            Every(7000, round => Task.Run(() => ChangeSettings(bridge, round))),
            Every(50, round => OtherSendersAsync(socket, round)),
            Every(100, ViewAsync),
            Every(100, ViewAsync),
            Every(100, ViewAsync),
            Every(1000, async _ =>
            {
                memory.Add(bridge.ResidentMegabytes);
                pauses.Add(await MetricAsync("gc_last_pause_seconds") * 1e6);
            }));

        var transfers = bridge.Transfers();
        var (shown, sent) = (show.Shown(transfers, Buses, WarmUp), show.SentNs.Count - WarmUp);

        // A frame that began to leave, but not whole on every bus, was torn within a strip or between two.
        var torn = transfers.Where(transfer => transfer.IsWhole == 0 || (transfer.Frame >= WarmUp && !shown.ContainsKey(transfer.Frame)))
            .Select(transfer => transfer.Frame).Distinct().ToLookup(show.Stalled.Contains);
        var quarters = memory.Chunk((memory.Count + 3) / 4).ToList();
        Console.WriteLine($"{minutes} minutes: {rounds[0] * 50} rubbish packets, {rounds[1]} changes of settings, {rounds[3..6].Sum()} views.");
        Console.WriteLine($"{shown.Count} of {sent} frames left on all four buses. Sent whole but torn: {torn[false].Count()}.");
        Console.WriteLine($"The sender itself stalled in {show.Stalled.Count} frames, of which {torn[true].Count()} were torn.");
        Console.WriteLine($"Latency, µs: {show.Latency(shown)}.");
        Console.WriteLine($"Resident in each quarter, MB: {string.Join(", ", quarters.Select(each => $"{each.Min():0.0} to {each.Max():0.0}"))}.");
        Console.WriteLine($"{await MetricAsync("gc_collections_total")} collections paused {await MetricAsync("gc_pause_seconds_total") * 1e3:0} ms in all. Sampled each second, µs: {new Spread(pauses)}.");

        // Memory is a sawtooth between full collections, so neither its peaks nor its troughs may rise.
        var isFlat = quarters[3].Max() <= quarters[1].Max() + 1 && quarters[3].Min() <= quarters[1].Min() + 1;
        return bridge.IsRunning && !torn.Contains(false) && shown.Count >= sent * 0.99 && isFlat;
    }

    // Every change of plan hands the show's buses over to new threads.
    private static void ChangeSettings(Contender bridge, int round) => bridge.WriteSettings(Contender.Outputs(Buses, PerBus).Append(
        $$"""{ "Device": "virtual", "Chip": "SK6812", "Pixels": {{50 + (round % 5 * 60)}}, "Universe": {{SpareUniverse}}, "Gamma": 2.2, "SyncGroup": "spare", "OnLoss": "Fade" }"""));

    // For five seconds in ten, a new backup sends to the show's universes, and Art-Net to those and the spare output. Every other backup says goodbye.
    private static async Task OtherSendersAsync(UdpClient socket, int round)
    {
        var (visit, step) = Math.DivRem(round, 200);
        for (var universe = 1; step <= 100 && universe <= Buses * PerBus; universe++)
        {
            var options = step == 100 && visit % 2 == 0 ? Packets.Terminated : 0;
            await SendAsync(socket, 5568, Packets.SacnData(universe, [255, 255, 255], step, $"backup {visit}", priority: 50, options: options));
            await SendAsync(socket, 6454, Packets.ArtDmx(universe == 1 ? SpareUniverse : universe, [(byte)step, 255, 255, 0]));
        }
    }

    private static async Task FloodAsync(UdpClient socket, Random dice)
    {
        for (var each = 0; each < 10; each++)
        {
            var noise = new byte[dice.Next(1400)];
            dice.NextBytes(noise);
            await SendAsync(socket, dice.GetItems([4048, 5568, 6454], 1)[0], noise);
            await SendAsync(socket, 5568, Packets.SacnData(dice.Next(200, 64000), [1, 2, 3], 0, $"stranger {dice.Next()}"));
            await SendAsync(socket, 5568, Packets.SacnData(1, [1, 2, 3], 0, "cut short", priority: 200)[..dice.Next(126)]);
            await SendAsync(socket, 6454, each == 0 ? Packets.ArtPoll() : Packets.ArtDmx(1, [1, 2, 3])[..dice.Next(18)]);
            await SendAsync(socket, 4048, Packets.Ddp(dice.Next(100_000, int.MaxValue), noise, push: true));
        }
    }

    private static async Task SendAsync(UdpClient socket, int port, byte[] packet) => await socket.SendAsync(packet, new IPEndPoint(IPAddress.Loopback, port));

    private static Task ViewAsync(int round) => Web.GetByteArrayAsync(round % 10 == 0 ? "/api/status" : round % 10 == 5 ? "/api/universes/1" : "/api/pixels");

    private static async Task<double> MetricAsync(string name) => (await Web.GetStringAsync("/metrics")).Split('\n')
        .Where(line => line.StartsWith($"pixelbridge_{name}", StringComparison.Ordinal))
        .Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));
}
