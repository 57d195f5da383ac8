namespace PixelBridge.Load.Soaking;

/// <summary>Samples the bridge's resident memory, and the pause of its last garbage collection.</summary>
internal sealed class MemoryMonitor(Contender bridge, BridgeApi api) : IActivity
{
    private const double MostGrowthMegabytes = 1;

    private readonly List<double> _megabytes = [];
    private readonly List<double> _pausesMs = [];

    public TimeSpan Period => TimeSpan.FromSeconds(1);

    public async Task ActAsync(int round)
    {
        _pausesMs.Add(await api.MetricAsync("gc_last_pause_seconds") * 1e3);
        _megabytes.Add(bridge.ResidentMegabytes);
    }

    // Memory is a sawtooth between full collections, so neither its peaks nor its troughs may rise. The first quarter is for warming up.
    public Task<Row> ReportAsync()
    {
        var quarters = _megabytes.Chunk((_megabytes.Count + 3) / 4).ToList();
        var growth = Math.Max(quarters[^1].Max() - quarters[1].Max(), quarters[^1].Min() - quarters[1].Min());
        var ranges = string.Join(", ", quarters.Select(each => $"{each.Min():0.0} to {each.Max():0.0}"));
        return Task.FromResult(new Row("Resident memory in each quarter", $"{ranges} MB", growth <= MostGrowthMegabytes));
    }

    public async Task<Row> CollectionsAsync()
    {
        var count = await api.MetricAsync("gc_collections_total");
        var seconds = await api.MetricAsync("gc_pause_seconds_total");
        var pauses = new Spread(_pausesMs);
        var sampled = $"median {pauses.Median:0.0} ms, 99% {pauses.At(0.99):0.0} ms, most {pauses.At(1):0.0} ms";
        return new Row("Garbage collections", $"{count:N0}, pausing {seconds:0.0} s in all. Sampled each second: {sampled}");
    }
}
