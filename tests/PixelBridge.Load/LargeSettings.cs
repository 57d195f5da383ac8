using System.Text.Json.Nodes;

namespace PixelBridge.Load;

/// <summary>What it costs the bridge to save and to read settings that hold a very long map.</summary>
internal static class LargeSettings
{
    private const int MapEntries = 99_900;
    private const int Readers = 32;
    private const int Rounds = 5;
    private const string Route = "/api/settings";

    // For what a save leaves behind: a collection, and a look at the changed file.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    public static async Task<bool> RunAsync()
    {
        var map = string.Join(',', Enumerable.Range(1, MapEntries).Reverse());
        var output = $$"""{ "Device": "virtual", "Chip": "SK6812", "Pixels": {{MapEntries}}, "Universe": 1, "Map": [{{map}}] }""";
        using var bridge = new Contender().StartBridge([output], universesEach: 1);
        using var api = new BridgeApi();
        await api.SignInAsync();
        await Task.Delay(Settling);

        List<double> puts = [];
        List<double> patches = [];
        List<double> reads = [];
        var holds = true;
        for (var round = 0; round < Rounds; round++)
        {
            var file = $$"""{ "PixelBridge": { "Name": "put {{round}}", "Outputs": [{{output}}] } }""";
            puts.Add(await CpuMillisecondsAsync(bridge, () => api.SendAsync(HttpMethod.Put, Route, file)));
            holds &= Holds(await api.GetAsync(Route), $"put {round}");

            var change = $$"""{ "changes": [{ "key": "Name", "value": "patch {{round}}" }] }""";
            patches.Add(await CpuMillisecondsAsync(bridge, () => api.SendAsync(HttpMethod.Patch, Route, change)));

            byte[][] copies = [];
            reads.Add(await CpuMillisecondsAsync(bridge, async () => copies = await ReadAtOnceAsync(api)));
            holds &= Array.TrueForAll(copies, copy => Holds(copy, $"patch {round}"));
        }

        Console.WriteLine("| | CPU, and its range |\n|---|---|");
        Print($"`PUT {Route}`", puts);
        Print($"`PATCH {Route}`, of one key", patches);
        Print($"{Readers} readers at once, together", reads);
        return holds;
    }

    private static Task<byte[][]> ReadAtOnceAsync(BridgeApi api) =>
        Task.WhenAll(Enumerable.Range(0, Readers).Select(_ => api.GetAsync(Route)));

    private static async Task<double> CpuMillisecondsAsync(Contender bridge, Func<Task> request)
    {
        var before = bridge.Cpu;
        await request();
        await Task.Delay(Settling);
        return (bridge.Cpu - before).TotalMilliseconds;
    }

    private static bool Holds(byte[] file, string name)
    {
        var settings = JsonNode.Parse(file)!["PixelBridge"]!;
        return (string?)settings["Name"] == name && settings["Outputs"]![0]!["Map"]!.AsArray().Count == MapEntries;
    }

    private static void Print(string subject, List<double> milliseconds) =>
        Console.WriteLine($"| {subject} | {new Spread(milliseconds).Median:0} ms ({milliseconds.Min():0} to {milliseconds.Max():0}) |");
}
