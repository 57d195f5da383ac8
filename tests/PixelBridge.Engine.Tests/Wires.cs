using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Outputs.Dpi;
using PixelBridge.Engine.Outputs.Spi;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows;

namespace PixelBridge.Engine.Tests;

/// <summary>The machine under a <see cref="Stage"/>: SPI buses that keep what they are sent, a folder, and a clock. They outlast the stage.</summary>
internal sealed class Wires : IDisposable
{
    private readonly Dictionary<int, Bus> _buses = [];

    public Wires()
    {
        Folder = new StateFolder(Scratch.Path);
        Shows = new ShowFolder(Scratch.Path);
        Display = new FakeDisplay(Time);
    }

    public FakeTimeProvider Time { get; } = new();

    public FakeDisplay Display { get; }

    public FakeHeader Header { get; } = new();

    public ScratchFolder Scratch { get; } = new();

    public StateFolder Folder { get; set; }

    public string BootId { get; set; } = "first boot";

    public ShowFolder Shows { get; set; }

    public BridgeSurroundings Surroundings => new(Folder, BootId, CreateDevice) { OpenGpio = Header.OpenDriver, Shows = Shows };

    public Bus this[int bus] => _buses.TryGetValue(bus, out var known) ? known : _buses[bus] = new Bus();

    /// <summary>An SK9822 strip in the order RGB, so that <see cref="Bus"/> can read its bytes.</summary>
    public static string Strip(int bus, int pixels = 1, int universe = 1, string more = "") =>
        $$"""{ "Device": "/dev/spidev{{bus}}.0", "Chip": "SK9822", "ColorOrder": "RGB", "Pixels": {{pixels}}, "Universe": {{universe}}, {{more}} }""";

    /// <summary>Does what the devices' threads would, until all of them wait.</summary>
    /// <returns>When the first is due again.</returns>
    public static TimeSpan Step(DeviceSet devices, OutputWiring wiring, ShowClock clock)
    {
        int WakeUps() => wiring.Groups.Sum(group => group.Group.Signal.Count);
        while (true)
        {
            var wakeUps = WakeUps();
            var due = devices.Threads.Where(thread => !thread.HasEnded).Select(thread => thread.Step()).Append(ShowClock.Never).Min();
            if (due > clock.Now && wakeUps == WakeUps())
            {
                return due;
            }
        }
    }

    public void Dispose() => Scratch.Dispose();

    private IOutputDevice CreateDevice(DevicePlan plan, ShowClock clock) => plan switch
    {
        DpiPlan => new DpiOutputDevice(Display.Open, clock),
        { IsVirtual: true } => OutputDevices.Create(plan, clock),
        _ => new SpiOutputDevice(spi => this[spi.Address!.Value.Bus].Open(clock), clock),
    };

    internal sealed record Transfer(TimeSpan At, byte[] Bytes)
    {
        /// <summary>Four bytes of zeros, and then four for each pixel, of which the first has its top three bits set.</summary>
        public byte[] Pixels => [.. Bytes.Chunk(4).Skip(1).TakeWhile(word => word[0] >= 0xE0).SelectMany(word => word[1..])];
    }

    internal sealed class Bus
    {
        public List<Transfer> Transfers { get; } = [];

        public List<byte[]> Frames => Transfers.ConvertAll(transfer => transfer.Pixels);

        public int Openings { get; private set; }

        public bool IsOpen { get; private set; }

        public bool IsUnplugged { get; set; }

        public Action? DuringTransfer { get; set; }

        /// <summary>What the pixels show: each keeps the last colour that reached it.</summary>
        public byte[] Shown => Frames.Aggregate(Array.Empty<byte>(), (shown, frame) => [.. frame, .. shown.Skip(frame.Length)]);

        public ISpiPort Open(ShowClock clock)
        {
            if (IsUnplugged)
            {
                throw new FileNotFoundException();
            }

            Openings++;
            IsOpen = true;
            return new Port(this, clock);
        }

        private sealed class Port(Bus bus, ShowClock clock) : ISpiPort
        {
            public void Write(ReadOnlySpan<byte> transfer, int clockHz)
            {
                if (bus.IsUnplugged)
                {
                    throw new IOException("Error 108 (Cannot send after transport endpoint shutdown) performing SPI data transfer.");
                }

                bus.Transfers.Add(new Transfer(clock.Now, transfer.ToArray()));
                bus.DuringTransfer?.Invoke();
            }

            public void Dispose() => bus.IsOpen = false;
        }
    }
}
