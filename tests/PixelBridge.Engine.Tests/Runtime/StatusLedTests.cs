using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Tests.Runtime;

internal sealed class StatusLedTests
{
    private FakeTimeProvider _time;
    private Rig _rig;
    private FakeHeader _header;
    private StatusLed _led;

    [SetUp]
    public void SetUp()
    {
        (_time, _rig, _header) = (new FakeTimeProvider(), new Rig(), new FakeHeader());
        _led = new StatusLed(_rig, _time, _rig, _header.OpenDriver);
    }

    [TearDown]
    public void TearDown() => _led.Dispose();

    [TestCase("########", OutputState.Live)]
    [TestCase("########", OutputState.Live, OutputState.Waiting)]
    [TestCase("#.......")]
    [TestCase("#.......", OutputState.Waiting)]
    [TestCase("#.......", OutputState.Live, OutputState.Lost)]
    [TestCase("#.#.#.#.", OutputState.Live, OutputState.Failed)]
    [TestCase("#.#.#.#.", OutputState.Lost, OutputState.Unusable)]
    public void The_blinking_tells_the_worst_of_the_outputs(string twoSeconds, params OutputState[] states)
    {
        _rig.States = states;

        Assert.That(Watch(16), Is.EqualTo(twoSeconds + twoSeconds));
    }

    [TestCase("########", OutputState.Waiting)]
    [TestCase("########", OutputState.Lost)]
    [TestCase("#.#.#.#.", OutputState.Failed)]
    public void A_show_counts_as_a_signal(string twoSeconds, OutputState state)
    {
        _rig.States = [state];
        _rig.PlaysShow = true;

        Assert.That(Watch(8), Is.EqualTo(twoSeconds));
    }

    [Test]
    public void A_stuck_frame_path_blinks_fast()
    {
        _rig.IsHealthy = false;

        Assert.That(Watch(4), Is.EqualTo("#.#."));
    }

    [Test]
    public void Without_the_setting_no_pin_is_touched()
    {
        _rig.Gpio = null;
        Watch(8);

        Assert.That(_header.Attempts, Is.Zero);
    }

    [Test]
    public void A_new_pin_takes_over_and_the_old_one_is_left_dark()
    {
        Watch(1);
        _rig.Gpio = 27;
        Watch(1);

        Assert.That(_header.Levels, Is.EquivalentTo(new Dictionary<int, bool> { [17] = false, [27] = true }));
        Assert.That(_header.Open, Is.EquivalentTo(new[] { 27 }));
    }

    [Test]
    public void A_stopped_bridge_leaves_the_led_dark()
    {
        Watch(1);
        _led.Dispose();

        Assert.That(_header.Levels[17], Is.False);
        Assert.That(_header.Open, Is.Empty);
    }

    [Test]
    public void A_busy_pin_is_reported_once_and_tried_every_ten_seconds()
    {
        _header.IsBusy = true;
        Watch(80);
        Assert.That(_header.Attempts, Is.EqualTo(2));
        Assert.That(_rig.Logged, Has.One.Items.And.All.Contains("GPIO 17 stays dark: The line is busy."));

        _header.IsBusy = false;
        Assert.That(Watch(2), Is.EqualTo("##"));
    }

    private string Watch(int beats) => string.Concat(Enumerable.Range(0, beats).Select(_ =>
    {
        _led.Update();
        _time.Advance(TimeSpan.FromMilliseconds(250));
        return _header.Levels.GetValueOrDefault(17) ? '#' : '.';
    }));

    private sealed class Rig : IBridge, ILogger
    {
        public int? Gpio { get; set; } = 17;

        public OutputState[] States { get; set; } = [OutputState.Live];

        public bool PlaysShow { get; set; }

        public List<string> Logged { get; } = [];

        public IShowRecorder Recorder => throw new NotSupportedException();

        public bool IsHealthy { get; set; } = true;

        public BridgePlan Plan => new(new BridgeSettings { StatusLed = Gpio }, Machine.Laptop, []);

        public IShowPlayer Player => throw new NotSupportedException();

        public BridgeStatus Snapshot() =>
            new() { Outputs = [.. States.Select(state => new OutputStatus { Name = "strip", State = state, PlaysShow = PlaysShow })] };

        public DecodedFrame? ReadPixels(int output) => throw new NotSupportedException();

        public byte[]? ReadLevels(int universe) => throw new NotSupportedException();

        public string? Override(int? output, LookOverride? look) => throw new NotSupportedException();

        public void EndPattern(int? output) => throw new NotSupportedException();

        public void SetGrandMaster(int percent) => throw new NotSupportedException();

        public bool RecordScene() => throw new NotSupportedException();

        public void CancelMerge(int universe) => throw new NotSupportedException();

        public void Clear(int universe) => throw new NotSupportedException();

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Logged.Add(formatter(state, exception));

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;
    }
}
