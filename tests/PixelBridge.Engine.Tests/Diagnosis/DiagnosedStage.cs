using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Tests.Diagnosis;

/// <summary>A diagnostician that examines a <see cref="Tests.Stage"/> once a second, so that findings come from real packets.</summary>
internal sealed class DiagnosedStage : IBridge, ILogger, IDisposable
{
    public DiagnosedStage(string outputs, string inputs = "", Machine? machine = null, Wires? wires = null)
    {
        Stage = new Stage(outputs, inputs, wires: wires, machine: wires is null ? null : machine);
        Root.Write("appsettings.json", $$"""{ "PixelBridge": { "Outputs": [{{outputs}}], "Inputs": { {{inputs}} } } }""");
        Store = new SettingsStore(Root.PathOf("appsettings.json"), machine ?? Machine.Laptop, NullLogger.Instance, new ConfigurationBuilder().Build());
        Assert.That(Store.Load());
        Diagnostician = new Diagnostician(this, Store, Time, this, Root.Path);
    }

    public FakeTimeProvider Time { get; } = new();

    public ScratchFolder Root { get; } = new();

    public Stage Stage { get; }

    public StageDesk Desk => Stage.Desk;

    public StageDesk Backup => Stage.Backup;

    public SettingsStore Store { get; }

    public Diagnostician Diagnostician { get; }

    /// <summary>Stands in for the buses and sockets, which a stage does not have.</summary>
    public Func<BridgeStatus, BridgeStatus> Adjust { get; set; } = status => status;

    public List<string> Lines { get; } = [];

    public string[] Ids => [.. Diagnostician.Findings.Select(finding => finding.Id)];

    public BridgePlan Plan => Store.Plan;

    public IShowRecorder Recorder => throw new NotSupportedException();

    public bool IsHealthy { get; set; } = true;

    public static byte[] Lit(int channels, byte level = 100) => [.. Enumerable.Repeat(level, channels)];

    public Finding Only(string id)
    {
        Assert.That(Ids, Is.EqualTo(new[] { id }));
        return Diagnostician.Findings[0];
    }

    public void AdjustOutputs(Func<OutputStatus, OutputStatus> change) => Adjust = status => status with { Outputs = [.. status.Outputs.Select(change)] };

    /// <summary>Plays a frame, or nothing, 40 times a second.</summary>
    public void Run(Action? frame = null, int seconds = 7)
    {
        for (var second = 0; second < seconds; second++)
        {
            Stage.Play(1000, frame ?? (() => { }));
            Time.Advance(TimeSpan.FromSeconds(1));
            Diagnostician.Examine();
        }
    }

    public void ApplyFix(string id)
    {
        var changes = Only(id).Fix!.Changes;
        var saved = Store.Edit(keys => Assert.That(changes.Select(change => change.ApplyTo(keys)), Is.All.Null));
        Assert.That(saved.Mistakes, Is.Empty);
        var settings = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllBytes(Root.PathOf("appsettings.json")))!["PixelBridge"]!;
        Stage.Apply(settings["Outputs"]!.ToJsonString()[1..^1], settings["Inputs"]?.ToJsonString()[1..^1] ?? "");
    }

    public IShowPlayer Player => Stage.Runner.Player;

    public BridgeStatus Snapshot() => Adjust(Stage.Status);

    public byte[]? ReadLevels(int universe) => Stage.Running.Patch.Find(universe)?.Levels.ToArray();

    public DecodedFrame? ReadPixels(int output) => throw new NotSupportedException("Decoding is too dear to do every second.");

    public string? Override(int? output, LookOverride? look) => throw new NotSupportedException();

    public void EndPattern(int? output) => throw new NotSupportedException();

    public void SetGrandMaster(int percent) => throw new NotSupportedException();

    public bool RecordScene() => throw new NotSupportedException();

    public void CancelMerge(int universe) => throw new NotSupportedException();

    public void Clear(int universe) => throw new NotSupportedException();

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Lines.Add($"{logLevel} {formatter(state, exception)}");

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose() => Root.Dispose();
}
