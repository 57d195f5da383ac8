using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Management;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Engine.Tests.Network;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Tests.Management;

/// <summary>The answering side of a bridge at 192.0.2.2, on fake time, with a real settings file.</summary>
internal sealed class Node : IBridge, IReplySender, IDisposable
{
    private const int CableIndex = 2;

    private readonly ScratchFolder _folder = new();
    private readonly DiscoveryHandler _handler;

    /// <param name="more">Further keys of "PixelBridge".</param>
    public Node(string outputs, string more = "", IAddressService? addresses = null, Machine? machine = null)
    {
        File.WriteAllText(SettingsPath, $$"""{ "PixelBridge": { "Name": "truss", "Outputs": [{{outputs}}], {{more}} } }""");
        Store = new(SettingsPath, machine ?? Machine.Laptop, NullLogger.Instance, new ConfigurationBuilder().Build());
        Assert.That(Store.Load(), () => string.Join('\n', Store.Mistakes));
        IpProgramming = new(addresses, Store, this, Clock);
        Events = new(Clock);
        Rdm = new(this, Store, new(() => Celsius, Events) { Disk = Disk }, Clock);
        _handler = new(this, Store, this, IpProgramming, Rdm, Clock, Disk, new(NullLogger.Instance, Clock));
    }

    public FakeTimeProvider Clock { get; } = new();

    public SettingsStore Store { get; }

    public IpProgramming IpProgramming { get; }

    public Link Cable { get; set; } = LinkTests.Up(CableIndex, "eth0", "192.0.2.2/24") with { Mac = [0xB8, 0x27, 0xEB, 1, 2, 200] };

    public RdmHandler Rdm { get; }

    public EventLog Events { get; }

    public IReadOnlyList<Finding> Findings => Rdm.Findings;

    public double? Celsius { get; set; }

    public DecodedFrame? Frame { get; set; }

    public FakeDisk Disk { get; } = new();

    public string SettingsPath => _folder.PathOf("appsettings.json");

    public BridgeStatus Status { get; set; } = new();

    /// <summary>What the bridge was told to do.</summary>
    public List<string> Commands { get; } = [];

    public List<(TimeSpan At, IPEndPoint To, byte[] Bytes)> Sent { get; } = [];

    public BridgePlan Plan => Store.Plan;

    public IShowRecorder Recorder => throw new NotSupportedException();

    public bool IsHealthy => true;

    public static string Strip(int universe, int universes = 1, string more = "") =>
        $$"""{ "Device": "virtual", "Chip": "SK6812", "Pixels": {{universes * 170}}, "Universe": {{universe}}, {{more}} },""";

    public static Origin From(string address = "192.0.2.1", int port = 50000, bool isBroadcast = false) =>
        Origin.From(IPAddress.Parse(address), port, CableIndex) with { SentTo = isBroadcast ? 0xC00002FF : 0xC0000202 };

    public void Hear(byte[] datagram, Origin? origin = null) =>
        _handler.Receive(datagram[0] == 'A' ? Protocol.ArtNet : Protocol.Ddp, datagram, origin ?? From());

    /// <returns>What was sent meanwhile.</returns>
    public List<byte[]> Wait(double seconds)
    {
        var before = Sent.Count;
        for (var left = TimeSpan.FromSeconds(seconds); left > TimeSpan.Zero;)
        {
            var step = _handler.SendDue() is { } pause && pause < left ? pause : left;
            Clock.Advance(step);
            left -= step;
        }

        return [.. Sent.Skip(before).Select(each => each.Bytes)];
    }

    public List<byte[]> Ask(byte[] datagram, Origin? origin = null)
    {
        Hear(datagram, origin);
        return Wait(3);
    }

    public ReplyPath? PathTo(Origin asker) => ReplyPath.Find([Cable], asker);

    public void Send(Protocol protocol, ReadOnlySpan<byte> datagram, ReplyPath path)
    {
        lock (Sent)
        {
            Sent.Add((Clock.GetUtcNow() - Clock.Start, path.To, datagram.ToArray()));
        }
    }

    public IShowPlayer Player => throw new NotSupportedException();

    public BridgeStatus Snapshot() => Status;

    public DecodedFrame? ReadPixels(int output) => Frame;

    public byte[]? ReadLevels(int universe) => null;

    public string? Override(int? output, LookOverride? look)
    {
        Commands.Add(look is null ? $"release {output}" : $"{look.Pattern} {output} for {look.Duration}");
        return null;
    }

    public void EndPattern(int? output) => Override(output, null);

    public void SetGrandMaster(int percent) => throw new NotSupportedException();

    public bool RecordScene()
    {
        Commands.Add("record");
        return true;
    }

    public void CancelMerge(int universe) => Commands.Add($"cancel merge {universe}");

    public void Clear(int universe) => Commands.Add($"clear {universe}");

    public void Dispose() => _folder.Dispose();
}
