using System.Net;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Status;

namespace PixelBridge.Engine.Tests;

/// <summary>
/// The real runtime without its threads, on fake time. Datagrams go in, and out comes every look that is posted to the devices, or,
/// given <see cref="Wires"/>, every frame that they send.
/// </summary>
internal sealed class Stage
{
    private readonly FakeTimeProvider _time;
    private readonly Wires? _wires;
    private readonly Machine? _machine;
    private readonly Dictionary<OutputRenderer, long> _numbers = [];
    private TimeSpan _devicesDue = ShowClock.Never;
    private TimeSpan _relaysDue = ShowClock.Never;

    /// <param name="hasSettled">Starts after the sampling period.</param>
    /// <param name="more">Further keys beside the outputs and inputs.</param>
    public Stage(
        string outputs, string inputs = "", bool hasSettled = true, Wires? wires = null, string more = "", Machine? machine = null,
        ShowFolder? shows = null)
    {
        _machine = machine;
        _wires = wires;
        _time = wires?.Time ?? new FakeTimeProvider();
        Clock = new ShowClock(_time);
        Dispatcher = new Dispatcher(Clock, new Patch()) { IsLinkDown = _ => IsUnplugged };
        var surroundings = wires?.Surroundings ?? new BridgeSurroundings(new NoFolder(), BootId: null, OutputDevices.Create);
        surroundings = surroundings with { Shows = shows ?? surroundings.Shows };
        Runner = new PlanRunner(PlanOf(outputs, inputs, more), Dispatcher, work => work(Now), surroundings, Clock);
        Desk = DeskAt("10.0.0.1", "desk");
        Backup = DeskAt("10.0.0.2", "backup");
        Wait(hasSettled ? 2000 : 0);
    }

    public ShowClock Clock { get; }

    public PlanRunner Runner { get; }

    public RunningPlan Running => Runner.Running;

    public Dispatcher Dispatcher { get; }

    public StageDesk Desk { get; }

    public StageDesk Backup { get; }

    /// <summary>What the listener believes, which lags behind the cable.</summary>
    public bool IsUnplugged { get; set; }

    /// <summary>Keeps the decoder of shows from doing anything. Otherwise it takes no time.</summary>
    public bool IsCardStalled { get; set; }

    public TimeSpan Now => Clock.Now;

    public List<PostedLook> Posted { get; } = [];

    /// <summary>The first output's looks.</summary>
    public List<byte[]> Looks => [.. Posted.Where(look => look.Output == 0).Select(look => look.Channels)];

    public BridgeStatus Status => Runner.Snapshot();

    /// <summary>An output that takes a whole pixel from each of so many universes, which keeps looks short enough to read.</summary>
    public static string Output(int universes = 1, int first = 1, string more = "") =>
        $$"""{ "Device": "virtual", "Chip": "SK9822", "Pixels": {{universes}}, "Universe": {{first}}, "ChannelsPerUniverse": 3, {{more}} }""";

    public static string Strip(int pixels, int first = 1, string more = "", string chip = "SK6812") =>
        $$"""{ "Device": "virtual", "Chip": "{{chip}}", "Pixels": {{pixels}}, "Universe": {{first}}, {{more}} }""";

    public static BridgePlan PlanOf(string outputs, string more = "", Machine? machine = null)
    {
        var reading = new SettingsReader(machine ?? Machine.Laptop).Read(Encoding.UTF8.GetBytes($$"""{ "PixelBridge": { "Outputs": [{{outputs}}], {{more}} } }"""));
        return reading.Plan ?? throw new ArgumentException(string.Join('\n', reading.Mistakes));
    }

    public StageDesk DeskAt(string address, string name = "desk", int port = 6454) => new(this, Origin.From(IPAddress.Parse(address), port, 1), name);

    public byte[]? Shown(int output = 0) => Posted.FindLast(look => look.Output == output)?.Channels;

    public void Apply(string outputs, string inputs = "", string more = "") => Do(_ => Runner.Apply(PlanOf(outputs, inputs, more)));

    public void Override(int? output, LookOverride? look) => Do(_ => Assert.That(Runner.Override(output, look), Is.Null));

    /// <summary>Lets the devices send what the stop posts, which a real stop waits for.</summary>
    public void Stop()
    {
        Do(_ => Runner.Stop(stopReceiving: () => { }));
        while (_devicesDue != ShowClock.Never)
        {
            _time.Advance(_devicesDue - Now);
            Do(_ => { });
        }

        Runner.StopRelays();
    }

    public void Do(Action<TimeSpan> action)
    {
        action(Now);
        DecodeShows();
        if (_wires is null)
        {
            Running.Wiring.Groups.ForEach(TakePostedLooks);
        }
        else
        {
            _devicesDue = Wires.Step(Runner.Devices, Running.Wiring, Clock);
            _relaysDue = Runner.Relays.Step();
        }
    }

    public void DecodeShows()
    {
        for (var hasWork = !IsCardStalled; hasWork;)
        {
            hasWork = Runner.Player.Decoder.Step();
        }
    }

    public void Wait(double milliseconds)
    {
        var until = Now + TimeSpan.FromMilliseconds(milliseconds);
        for (var next = NextDue(); next <= until; next = NextDue())
        {
            _time.Advance(next - Now);
            Do(Dispatcher.Expire);
            if (Now >= Dispatcher.NextSweep)
            {
                Do(_ => Runner.Maintain());
                Do(Dispatcher.Sweep);
            }
            else
            {
                Do(Dispatcher.Expire);
            }
        }

        // A transfer that takes time may have run past the end.
        _time.Advance(ShowClock.Max(TimeSpan.Zero, until - Now));
    }

    /// <summary>Lets time pass with no work done, as in a garbage collection.</summary>
    public void Freeze(double milliseconds) => _time.Advance(TimeSpan.FromMilliseconds(milliseconds));

    /// <summary>Plays a frame, or nothing, at a steady rate.</summary>
    public void Play(double milliseconds, Action frame, double period = 25)
    {
        for (var played = 0.0; played < milliseconds; played += period)
        {
            frame();
            Wait(period);
        }
    }

    private BridgePlan PlanOf(string outputs, string inputs, string more) => PlanOf(outputs, $$""" "Inputs": { {{inputs}} }, {{more}} """, _machine);

    private TimeSpan NextDue() => ShowClock.Max(Now, new[] { _devicesDue, _relaysDue, Dispatcher.FrameDeadline, Dispatcher.NextSweep }.Min());

    private void TakePostedLooks(WiredGroup group)
    {
        if (!group.Lineup.Mailbox.HasUnread)
        {
            return;
        }

        foreach (var (index, renderer, look) in group.Outputs.Zip(group.Lineup.Outputs, group.Lineup.Mailbox.Take().Looks))
        {
            if (look.Number != _numbers.GetValueOrDefault(renderer))
            {
                _numbers[renderer] = look.Number;
                Posted.Add(new PostedLook(index, Now, [.. look.Channels], look.Level));
            }
        }
    }

    private sealed class NoFolder() : StateFolder(Path.Combine(Path.GetTempPath(), "pixelbridge-no-such-folder"))
    {
        public override void Write(string name, byte[] bytes)
        {
        }
    }
}

internal sealed record PostedLook(int Output, TimeSpan At, byte[] Channels, ushort Level);
