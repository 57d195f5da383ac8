using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace PixelBridge.Load;

/// <summary>One transfer or one picture, as the stand-ins log it. The show writes its frame number into every pixel.</summary>
internal readonly record struct Transfer(long BeganNs, byte Header, byte Blue, byte Green, byte Red, ushort Descriptor, ushort IsWhole)
{
    public int Frame => (Red << 16) | (Green << 8) | Blue;

    public static Transfer[] ReadAll(string log) => MemoryMarshal.Cast<byte, Transfer>(File.ReadAllBytes(log)).ToArray();
}

/// <summary>A program under load, run as the service runs: unprivileged, with its limits on priority and signals.</summary>
internal sealed class Contender : IDisposable
{
    private const string AsTheService =
        "prlimit --sigpending=128 setpriv --reuid=nobody --regid=nogroup --clear-groups --inh-caps=+sys_nice --ambient-caps=+sys_nice";

    private Process? _process;

    public Contender()
    {
        File.WriteAllBytes(WireLog, []);
        Shell($"chown -R nobody {Folder}");
    }

    public string Folder { get; } = Directory.CreateDirectory(Path.GetRandomFileName()).FullName;

    public int Id => _process!.Id;

    public bool IsRunning => !_process!.HasExited;

    /// <summary>From the scheduler, to the nanosecond. Threads that have ended count too.</summary>
    public TimeSpan Cpu => ReadClock((~Id << 3) | 2, out var time) == 0 ? TimeSpan.FromTicks((time.Seconds * 10_000_000) + (time.Nanoseconds / 100)) : throw new IOException("It has exited.");

    public double ResidentMegabytes => MegabytesOf("VmRSS:");

    public double MostResidentMegabytes => MegabytesOf("VmHWM:");

    public string Log => File.ReadAllText(Path.Combine(Folder, "log"));

    private string WireLog => Path.Combine(Folder, "wire");

    public static void Shell(string command)
    {
        using var shell = Process.Start("sh", ["-ec", command]);
        shell.WaitForExit();
        _ = shell.ExitCode == 0 ? 0 : throw new IOException($"This failed: {command}");
    }

    /// <summary>APA102 at 25 MHz, each output on its own run of universes.</summary>
    public static IEnumerable<string> Outputs(int count, int universesEach, bool areVirtual = false, int firstUniverse = 1) =>
        Enumerable.Range(0, count).Select(index => $$"""
            { "Device": "{{(areVirtual ? "virtual" : $"/dev/spidev{index}.0")}}", "Chip": "APA102", "ClockHz": 25000000,
              "Pixels": {{universesEach * Show.Pixels}}, "Universe": {{firstUniverse + (index * universesEach)}} }
            """);

    /// <param name="more">Further keys of "PixelBridge".</param>
    public void WriteSettings(IEnumerable<string> outputs, string more = "") => File.WriteAllText(
        Path.Combine(Folder, "appsettings.json"), $$"""{ "PixelBridge": { "Outputs": [{{string.Join(',', outputs)}}], {{more}} } }""");

    public Contender StartBridge(IEnumerable<string> outputs, int universesEach, string prefix = "")
    {
        WriteSettings(outputs);
        return Start("../pixelbridge run --config appsettings.json", universesEach, prefix);
    }

    public Contender Start(string command, int universesEach, string prefix = "")
    {
        var wires = $"env WIRE_LOG={WireLog} WIRE_PIXELS={universesEach * Show.Pixels} LD_PRELOAD={Path.GetFullPath("stand-ins.so")}";
        var line = $"exec {prefix} {AsTheService} {wires} {command} >log 2>&1";
        _process = Process.Start(new ProcessStartInfo("sh", ["-c", line]) { WorkingDirectory = Folder });

        // Long enough for sACN's sampling period to pass.
        Thread.Sleep(2500);
        return IsRunning ? this : throw new IOException(Log);
    }

    public Transfer[] Transfers() => Transfer.ReadAll(WireLog);

    public void Dispose()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
    }

    private double MegabytesOf(string field)
    {
        var line = File.ReadLines($"/proc/{Id}/status").First(each => each.StartsWith(field, StringComparison.Ordinal));
        return double.Parse(line[field.Length..^"kB".Length], CultureInfo.InvariantCulture) / 1024;
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int ReadClock(int clock, out TimeSpec time);

    private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
}
