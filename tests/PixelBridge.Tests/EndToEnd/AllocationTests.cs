using System.Net;
using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Outputs.Dpi;
using PixelBridge.Engine.Outputs.Spi;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Control;
using PixelBridge.Pixels.Dpi;

namespace PixelBridge.Tests.EndToEnd;

/// <summary>The frame thread and the devices' threads each read their own allocation counter, at a poll and at a transfer.</summary>
[Platform("Linux", Reason = "Elsewhere .NET's own sockets are used, which allocate.")]
internal sealed class AllocationTests
{
    private const string Outputs = """
        { "Device": "/dev/spidev0.0", "Chip": "SK6812", "Pixels": 200, "Universe": 1, "Supply": "psu" },
        { "Device": "/dev/spidev1.0", "Chip": "SK6812RGBW", "Pixels": 40, "Universe": 3, "Input": "RGB", "ZigZag": 8, "Supply": "psu",
          "Gamma": 2.2, "Dither": true, "Interpolate": true, "MasterDimmer": { "Universe": 2, "Channel": 1 } },
        { "Device": "/dev/spidev2.0", "Chip": "SK9822", "Pixels": 50, "Universe": 4, "ChipBrightness": "Auto", "MaxMilliamps": 300, "SyncGroup": "own" },
        { "Device": "/dev/spidev3.0", "Chip": "WS2801", "Pixels": 10, "Universe": 9, "SyncGroup": "ddp" },
        { "Device": "gpio22", "Chip": "SK6812", "Pixels": 20, "Universe": 1, "Dither": true, "Interpolate": true, "MaxMilliamps": 200 },
        { "Device": "gpio23", "Chip": "WS2816", "Pixels": 5, "Universe": 3, "NullPixels": 1, "Supply": "psu" }
        """;

    [Test]
    public void Nothing_is_allocated_from_datagram_to_transfer()
    {
        using var desk = new Desk(FreePort.Udp(), FreePort.Udp(), FreePort.Udp());
        var multiSyncPort = FreePort.Udp();
        var plan = new SettingsReader(Machine.Laptop).Read(Encoding.UTF8.GetBytes($$"""
            { "PixelBridge": { "Outputs": [{{Outputs}}], "Supplies": [{ "Name": "psu", "MaxMilliamps": 900 }], "Inputs": { "Interfaces": ["{{IPAddress.Loopback}}"],
              "ArtNet": { "Port": {{desk.ArtNetPort}} }, "Sacn": { "Port": {{desk.SacnPort}} }, "Ddp": { "Port": {{desk.DdpPort}} },
              "MultiSync": { "Enabled": true, "Port": {{multiSyncPort}} } }, "Playback": { "Dmx": { "Universe": 20 }, "ArtTrigger": true } } }
            """)).Plan!;
        var meters = Enumerable.Range(0, 6).Select(_ => new Meter()).ToArray();
        using var listener = new Listener(TimeProvider.System, NullLogger.Instance);
        listener.Configure(plan.Settings.Inputs);
        var surroundings = new BridgeSurroundings(
            new StateFolder(Path.GetRandomFileName()),
            null,
            (device, clock) => device is DpiPlan
                ? new DpiOutputDevice(() => meters[5], clock)
                : new SpiOutputDevice(spi => meters[spi.Address!.Value.Bus], clock));
        using var bridge = new Bridge(plan, listener, surroundings, TimeProvider.System);
        using var showControl = new ShowControlThread(bridge.ShowControl, TimeProvider.System, NullLogger.Instance);
        bridge.Start(meters[4], showControl);
        showControl.Start();

        var dice = new Random(1);
        long[] Play()
        {
            var until = Array.ConvertAll(meters, meter => meter.Readings + 100);
            for (var frame = 0; meters.Where((meter, index) => meter.Readings < until[index]).Any(); frame++)
            {
                Assert.That(frame, Is.LessThan(5000), "A thread has stopped.");
                PlayFrame(desk, dice);
                desk.Send(multiSyncPort, ShowPackets.Stop("other.fseq"));
                Thread.Sleep(10);
            }

            return Array.ConvertAll(meters, meter => meter.Allocated);
        }

        Play();
        var warm = Play();
        Assert.That(Play(), Is.EqualTo(warm));
    }

    private static void PlayFrame(Desk desk, Random dice)
    {
        var noise = new byte[1020];
        dice.NextBytes(noise);
        desk.Sacn(1, noise);
        desk.Sacn(2, noise[510..], "equal");
        desk.Sacn(1, noise, "backup", priority: 50);
        desk.ArtNet(3, noise);
        desk.Send(desk.ArtNetPort, Packets.ArtSync());
        desk.Send(desk.DdpPort, Packets.Ddp(860, noise[..100], push: true));
        desk.Sacn(dice.Next(100, 60000), noise, "stranger");
        desk.Send(desk.SacnPort, noise);
        desk.ArtNet(20, noise[..2]);
        desk.Send(desk.ArtNetPort, ShowPackets.ArtTrigger(9));
        desk.Send(desk.ArtNetPort, Packets.ArtPoll());
    }

    private sealed class Meter : ISpiPort, IDisplayPort, IDatagramSink
    {
        private TimeSpan _refreshTime;
        private TimeSpan _refreshedAt;

        public long Allocated { get; private set; }

        public long Readings { get; private set; }

        public void Write(ReadOnlySpan<byte> transfer, int clockHz) => Read();

        public void SetMode(DisplayMode mode) => (_refreshTime, _refreshedAt) = (mode.RefreshTime, TimeProvider.System.GetElapsedTime(0));

        // Its stamps are exact, so that the check of the clock passes on a busy machine too.
        public TimeSpan Show(ReadOnlySpan<uint> picture)
        {
            Thread.Sleep(10);
            Read();
            _refreshedAt += _refreshTime;
            return _refreshedAt;
        }

        public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt) => Read();

        public void Dispose()
        {
        }

        private void Read() => (Allocated, Readings) = (GC.GetAllocatedBytesForCurrentThread(), Readings + 1);
    }
}
