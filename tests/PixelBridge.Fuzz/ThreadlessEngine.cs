using System.Text;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;

namespace PixelBridge.Fuzz;

/// <summary>The real engine without its threads, on fake time. Waiting allocates nothing, so that the benchmarks can use it too.</summary>
internal sealed class ThreadlessEngine
{
    // Far more than any wait holds: 16 s of sweeps, 20 ms apart, is 800.
    private const int MostTurnsInOneWait = 100_000;

    public ThreadlessEngine(BridgePlan plan, CreateDevice createDevice)
    {
        Clock = new ShowClock(Time);
        Dispatcher = new Dispatcher(Clock, new Patch()) { IsLinkDown = _ => IsUnplugged };
        var folder = new StateFolder(Path.Combine(Path.GetTempPath(), "pixelbridge-no-such-folder"));
        var surroundings = new BridgeSurroundings(folder, BootId: null, createDevice);
        Runner = new PlanRunner(plan, Dispatcher, work => work(Clock.Now), surroundings, Clock);
    }

    public FakeTimeProvider Time { get; } = new();

    public ShowClock Clock { get; }

    public Dispatcher Dispatcher { get; }

    public PlanRunner Runner { get; }

    public bool IsUnplugged { get; set; }

    public static BridgePlan PlanOf(string settings, Machine machine)
    {
        var reading = new SettingsReader(machine).Read(Encoding.UTF8.GetBytes(settings));
        return reading.Plan ?? throw new ArgumentException(string.Join('\n', reading.Mistakes));
    }

    /// <summary>Does what the frame thread would in that time.</summary>
    /// <param name="device">Is driven too. Without one, the looks stay in their mailboxes.</param>
    public void Wait(TimeSpan time, DeviceThread? device = null)
    {
        var until = Clock.Now + time;
        for (var turn = 0; turn < MostTurnsInOneWait; turn++)
        {
            var deviceDue = device?.Step() ?? ShowClock.Never;
            var framesDue = ShowClock.Min(Dispatcher.FrameDeadline, Dispatcher.NextSweep);
            var due = ShowClock.Max(Clock.Now, ShowClock.Min(deviceDue, framesDue));
            Time.Advance(ShowClock.Min(due, until) - Clock.Now);
            if (due > until)
            {
                return;
            }

            Dispatcher.Expire(Clock.Now);
            if (Clock.Now >= Dispatcher.NextSweep)
            {
                Dispatcher.Sweep(Clock.Now);
            }
        }

        throw new InvalidOperationException("A deadline is never cleared, which would spin its thread.");
    }
}
