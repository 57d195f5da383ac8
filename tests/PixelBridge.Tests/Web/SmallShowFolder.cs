using PixelBridge.Engine.Shows;

namespace PixelBridge.Tests.Web;

/// <summary>A real folder of shows, on a disk whose size a test chooses, and which it can stall.</summary>
internal sealed class SmallShowFolder(string settingsFolder) : ShowFolder(settingsFolder)
{
    public long Size { get; set; } = 1_000_000_000;

    public long TakenByOthers { get; set; }

    /// <summary>Whoever asks for the room waits for this.</summary>
    public Task Stall { get; set; } = Task.CompletedTask;

    /// <summary>Hidden ones too.</summary>
    public string[] AllFiles => Directory.Exists(Path) ? [.. new DirectoryInfo(Path).GetFiles().Select(file => file.Name).Order()] : [];

    public void Put(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path);
        File.WriteAllBytes(System.IO.Path.Combine(Path, name), bytes);
    }

    public override long DiskBytes() => Size;

    public override long Room()
    {
        Stall.Wait();
        var files = Directory.Exists(Path) ? new DirectoryInfo(Path).GetFiles() : [];
        return Size - TakenByOthers - files.Where(file => file.Exists).Sum(file => file.Length);
    }
}
