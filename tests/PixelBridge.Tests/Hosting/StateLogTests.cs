using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Status;
using PixelBridge.Hosting;
using PixelBridge.Tests.Web;

namespace PixelBridge.Tests.Hosting;

/// <summary>From a change in the bridge to the answer of GET /api/events, on fake time.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class StateLogTests
{
    private const string Outputs = """
        { "Name": "Left", "Device": "/dev/spidev0.0", "Chip": "SK6812", "Pixels": 2, "Universe": 1 },
        { "Name": "Right", "Device": "virtual", "Chip": "SK6812", "Pixels": 2, "Universe": 2 }
        """;

    private TestSite _site = null!;
    private StateLog _log = null!;

    [SetUp]
    public async Task StartAsync()
    {
        _site = await TestSite.StartAsync(Outputs);
        _log = new StateLog(_site.Bridge, _site.Events, NullLogger.Instance);
        _log.Update(_site.Bridge.Plan, _site.Bridge.Snapshot(), []);
    }

    [TearDown]
    public async Task StopAsync() => await _site.DisposeAsync();

    [Test]
    public async Task A_dropout_tells_that_the_desk_went_and_came_back()
    {
        var quiet = _site.Bridge.Snapshot();
        var heard = quiet with { Senders = [new() { Id = "sacn:1", Name = "main desk", Address = "10.0.0.5" }] };
        Array.ForEach([heard, heard, quiet, quiet, heard], status => NextSecond(status));

        var answer = (await _site.GetAsync("/api/events")).Json;
        Assert.That(await EventsAsync(), Is.EqualTo("started  1, sender-went main desk 1, sender-came main desk 2"));
        Assert.That((double)answer["events"]![2]!["firstSeconds"]!, Is.EqualTo(1));
        Assert.That((double)answer["events"]![2]!["lastSeconds"]!, Is.EqualTo(5));
        Assert.That((double)answer["uptimeSeconds"]!, Is.EqualTo(5));
    }

    [Test]
    public async Task A_blackout_of_all_outputs_is_one_event_and_a_save_another()
    {
        NextSecond(WithOutputs(output => output with { Override = Pattern.Blackout }));
        NextSecond(_site.Bridge.Snapshot());
        _site.Settings.Edit(keys => keys["Name"] = "stage");
        NextSecond(_site.Bridge.Snapshot());

        Assert.That(
            await EventsAsync(),
            Is.EqualTo("started  1, override-began Left and Right 1, override-ended Left and Right 1, settings-changed  1"));
    }

    [Test]
    public async Task A_failed_device_is_told_once_and_so_is_a_failure_between_two_looks()
    {
        var failed = WithOutputs(output => output with { State = OutputState.Failed, Fault = "It is gone.", BusFailures = 1 });
        var finding = new Finding("bus-failed", Severity.Error, "Left is not being driven.", "Plug it in.");
        NextSecond(failed, finding);
        NextSecond(failed, finding);
        NextSecond(WithOutputs(output => output with { BusFailures = 2 }));
        NextSecond(WithOutputs(output => output with { BusFailures = 3 }));

        Assert.That(await EventsAsync(), Is.EqualTo("started  1, device-failed Left 1, device-recovered Left 1, device-failed Left 1"));
    }

    [Test]
    public async Task A_finding_is_told_when_it_is_raised_and_cleared_but_not_when_its_figures_change()
    {
        var finding = new Finding("power-limited", Severity.Warning, "It is dimmed to 80%.", "Add a supply.") { Subject = "Left" };
        NextSecond(_site.Bridge.Snapshot(), finding);
        NextSecond(_site.Bridge.Snapshot(), finding with { Message = "It is dimmed to 70%." });
        NextSecond(_site.Bridge.Snapshot());

        Assert.That(await EventsAsync(), Is.EqualTo("started  1, finding-raised Left 1, finding-cleared Left 1"));
        Assert.That((string?)(await _site.GetAsync("/api/events")).Json["events"]![1]!["finding"], Is.EqualTo("power-limited"));
    }

    [Test]
    public async Task The_grand_master_is_told_where_it_comes_to_rest()
    {
        Array.ForEach([80, 60, 40, 40, 40, 100, 100], percent => NextSecond(_site.Bridge.Snapshot() with { GrandMasterPercent = percent }));

        var events = (await _site.GetAsync("/api/events")).Json["events"]!.AsArray().Skip(1);
        Assert.That(
            string.Join(' ', events.Select(each => $"{each!["kind"]}: {each["message"]}")),
            Is.EqualTo("grand-master-moved: The grand master went to 40%. grand-master-moved: The grand master went to 100%."));
    }

    [Test]
    public async Task A_playlist_is_told_once_as_it_starts_and_stops()
    {
        var dusk = new NowPlaying("dusk.fseq", "Evening", ShowStarter.Web, Loops: false, TimeSpan.Zero, TimeSpan.Zero, IsShown: true);
        var idle = _site.Bridge.Snapshot();
        Array.ForEach([dusk, dusk with { File = "night.fseq" }, null], show => NextSecond(idle with { Show = show }));

        Assert.That(await EventsAsync(), Is.EqualTo("started  1, show-started Evening 1, show-stopped Evening 1"));
    }

    [Test]
    public async Task A_recording_is_told_as_it_begins_and_ends()
    {
        var idle = _site.Bridge.Snapshot();
        var recording = idle with { Recording = new("act 1.fseq", TimeSpan.Zero, 0) };
        Array.ForEach([recording, recording, idle, idle], status => NextSecond(status));

        Assert.That(await EventsAsync(), Is.EqualTo("started  1, recording-began act 1.fseq 1, recording-ended act 1.fseq 1"));
    }

    private BridgeStatus WithOutputs(Func<OutputStatus, OutputStatus> change)
    {
        var status = _site.Bridge.Snapshot();
        return status with { Outputs = [.. status.Outputs.Select(change)] };
    }

    private void NextSecond(BridgeStatus status, params Finding[] findings)
    {
        _site.Time.Advance(TimeSpan.FromSeconds(1));
        _log.Update(_site.Bridge.Plan, status, findings);
    }

    private async Task<string> EventsAsync()
    {
        var events = (await _site.GetAsync("/api/events")).Json["events"]!.AsArray();
        return string.Join(", ", events.Select(each => $"{each!["kind"]} {each["subject"]} {each["count"]}"));
    }
}
