using System.Security.Cryptography;

namespace PixelBridge.Load.Soaking;

/// <summary>Stores two shows in turn under one name, and downloads each again to compare it.</summary>
internal sealed class Uploads(BridgeApi api, byte[][] shows) : IActivity
{
    private const string Name = "upload.fseq";

    private int _sent;
    private int _stored;

    public TimeSpan Period => TimeSpan.FromSeconds(15);

    public static async Task<Uploads> PrepareAsync(BridgeApi api) => new(api, [await ShowOfAsync(seconds: 15), await ShowOfAsync(16)]);

    public async Task ActAsync(int round)
    {
        var show = shows[round % shows.Length];
        _sent++;
        await api.SendAsync(HttpMethod.Put, $"/api/shows/files/{Name}", show);
        await using var copy = await api.DownloadAsync(Name);
        var hash = await SHA256.HashDataAsync(copy);
        _stored += hash.SequenceEqual(SHA256.HashData(show)) ? 1 : 0;
    }

    public Task<Row> ReportAsync()
    {
        var megabytes = shows.Average(show => show.Length) / 1048576;
        return Task.FromResult(new Row($"Uploads of {megabytes:0} MB stored", $"{_stored} of {_sent}", _stored == _sent));
    }

    private static async Task<byte[]> ShowOfAsync(int seconds)
    {
        await ShowFile.WriteAsync(Name, seconds * ShowFile.FramesPerSecond);
        return await File.ReadAllBytesAsync(Name);
    }
}
