using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Settings.Reading;

namespace PixelBridge.Engine.Configuration;

/// <summary>
/// Owns the settings file of a running bridge: follows it, saves it, and never lets a bad one replace the plan.
/// Its properties never wait. Whatever loads, polls or saves may wait for the disk, for ever.
/// </summary>
internal sealed class SettingsStore
{
    private readonly Machine _machine;
    private readonly ILogger _logger;
    private readonly SettingsReader _reader;
    private readonly SettingsFolder _folder;
    private readonly SettingsCache _cache;
    private readonly ReportedMistakes _mistakes;
    private volatile RunningSettings _running;

    // Held through every change. It guards the fields below it.
    private readonly Lock _gate = new();
    private StoredFile _file = new([]);
    private SettingsReading _reading = new(null, [], new BridgeSettings(), null);

    /// <param name="overrides">Keys below <c>PixelBridge</c> that win over the file's. By default, the environment's.</param>
    public SettingsStore(string path, Machine machine, ILogger logger, IConfiguration? overrides = null)
    {
        _machine = machine;
        _logger = logger;
        _reader = new SettingsReader(machine.Running(path), overrides ?? SettingsReader.Environment());
        _folder = new SettingsFolder(Path.GetFullPath(path), logger);
        _cache = new SettingsCache(_folder.FilePath, CopyOf);
        _mistakes = new ReportedMistakes(_folder.FilePath, logger);
        var noKeys = TidyForm.Of(new JsonObject { [SettingsFile.Section] = new JsonObject() });
        _running = new RunningSettings(new BridgePlan(new BridgeSettings(), machine, []), noKeys);
        Preview = new SettingsPreview(_reader, _folder, () => _running);
    }

    /// <summary>Raised in order, on the thread that noticed or made the change.</summary>
    public event Action<BridgePlan>? Changed;

    public string Folder => Path.GetDirectoryName(_folder.FilePath)!;

    /// <summary>The last good one.</summary>
    public BridgePlan Plan => _running.Plan;

    /// <summary>Of the file as it is now.</summary>
    public IReadOnlyList<Mistake> Mistakes => _mistakes.Current;

    public SettingsPreview Preview { get; }

    private bool IsFileGood => _reading.Plan is not null;

    /// <summary>The first reading. It leaves telling the mistakes to the caller.</summary>
    public bool Load()
    {
        lock (_gate)
        {
            TakeFromDisk();
            _mistakes.Set(_reading.Mistakes);
            return IsFileGood;
        }
    }

    /// <summary>In place of <see cref="Load"/> when there is no file yet. It writes nothing: the first save makes the file.</summary>
    /// <returns>False if the overrides have mistakes.</returns>
    public bool StartEmpty()
    {
        lock (_gate)
        {
            _file = StoredFile.Missing(_folder.FilePath);
            _reading = _reader.Read("""{ "PixelBridge": { "Outputs": [] } }"""u8);
            _running = new RunningSettings(_reading.Plan ?? Plan, JsonOf(_reading));
            _mistakes.Set(_reading.Mistakes);
            _cache.Publish(new SettingsCopy(_file, _running.Json));
            if (IsFileGood)
            {
                _logger.NoSettingsYet(_folder.FilePath);
            }

            return IsFileGood;
        }
    }

    /// <summary>After a failed <see cref="Load"/>: the last good file, or no outputs, so that the page can name the mistakes.</summary>
    public void Recover()
    {
        lock (_gate)
        {
            var good = _reader.Read(_folder.ReadLastGood());
            var bare = _reading.Settings with { Outputs = [], Supplies = [], StatusLed = null };
            _running = new RunningSettings(good.Plan ?? new BridgePlan(bare, _machine, []), JsonOf(good));
            _cache.Publish(new SettingsCopy(_file, JsonOf(_reading)));
            _mistakes.Log(instead: good.Plan is null ? "with no outputs" : "the last good ones");
            Changed?.Invoke(Plan);
        }
    }

    /// <summary>Picks up a changed file. Meant to be called twice a second. It does nothing while a save is under way.</summary>
    public void Poll()
    {
        if (!_gate.TryEnter())
        {
            return;
        }

        try
        {
            var hasChanged = Refresh();
            if (!hasChanged)
            {
                _mistakes.Settle();
            }
        }
        finally
        {
            _gate.Exit();
        }
    }

    /// <inheritdoc cref="SettingsCache.ReadAsync"/>
    public Task<SettingsCopy> ReadAsync(CancellationToken diskTimeout = default) => _cache.ReadAsync(diskTimeout);

    /// <param name="json">A whole settings file, in any form that a file on disk may have.</param>
    /// <param name="expectedRevision">From <see cref="ReadAsync"/>. Null overwrites whatever is there.</param>
    public SaveResult Save(ReadOnlySpan<byte> json, string? expectedRevision)
    {
        var reading = _reader.Read(json);
        lock (_gate)
        {
            Refresh();
            if (!IsAt(expectedRevision))
            {
                return Conflict();
            }

            if (reading.Plan is null)
            {
                return Result(SaveOutcome.Invalid, reading.Mistakes);
            }

            // The tidy form reads the same as what it was made from, and always fits the limits, so it is not read again.
            var tidy = JsonOf(reading);
            return Replace(new StoredFile(tidy), reading, tidy);
        }
    }

    /// <summary>Changes the "PixelBridge" object. A file with mistakes is left alone, since saving would drop its wrong values.</summary>
    public SaveResult Edit(Action<JsonObject> change, string? expectedRevision = null)
    {
        lock (_gate)
        {
            Refresh();
            if (!IsFileGood)
            {
                return Result(SaveOutcome.Invalid, _reading.Mistakes);
            }

            if (!IsAt(expectedRevision))
            {
                return Conflict();
            }

            return Save(_running.JsonAfter(change), _file.Revision);
        }
    }

    /// <summary>Puts back the file from before the last save, comments and all. A second call undoes the first.</summary>
    public SaveResult Revert(string? expectedRevision = null)
    {
        lock (_gate)
        {
            Refresh();
            if (!IsAt(expectedRevision))
            {
                return Conflict();
            }

            var previous = _folder.ReadPrevious();
            if (previous.Fault is not null)
            {
                return Refusal(SaveOutcome.Invalid, "There are no earlier settings to go back to.");
            }

            var reading = _reader.Read(previous);
            return reading.Plan is null ? Result(SaveOutcome.Invalid, reading.Mistakes) : Replace(previous, reading, JsonOf(reading));
        }
    }

    private SaveResult Replace(StoredFile file, SettingsReading reading, byte[] tidy)
    {
        if (file.Bytes.AsSpan().SequenceEqual(_file.Bytes))
        {
            return Result(SaveOutcome.Saved, []);
        }

        try
        {
            _folder.Replace(_file, IsFileGood, file.Bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Refusal(SaveOutcome.Unwritable, $"The settings cannot be saved in {Folder}, so nothing changed: {error.Message}");
        }

        Take(file, reading, tidy);
        _logger.SettingsApplied(_folder.FilePath);
        return Result(SaveOutcome.Saved, []) with { HasChanged = true };
    }

    /// <returns>Whether the file had changed.</returns>
    private bool Refresh()
    {
        if (_file.IsSameAs(_folder.FilePath))
        {
            return false;
        }

        TakeFromDisk();
        if (IsFileGood)
        {
            _logger.SettingsApplied(_folder.FilePath);
        }
        else
        {
            _mistakes.SetOnceSettled(_reading.Mistakes);
        }

        return true;
    }

    private void TakeFromDisk()
    {
        var file = StoredFile.Read(_folder.FilePath);
        var reading = _reader.Read(file);
        Take(file, reading, JsonOf(reading));
    }

    private void Take(StoredFile file, SettingsReading reading, byte[] tidy)
    {
        _file = file;
        _reading = reading;
        _cache.Publish(new SettingsCopy(file, tidy));
        if (reading.Plan is not { } plan)
        {
            return;
        }

        _running = new RunningSettings(plan, tidy);
        _mistakes.Set([]);
        Changed?.Invoke(plan);
        _folder.KeepLastGood(file);
    }

    private SettingsCopy CopyOf(StoredFile file) => new(file, JsonOf(_reader.Read(file)));

    private byte[] JsonOf(SettingsReading reading) => reading.Document is { } document ? TidyForm.Of(document) : _running.Json;

    private bool IsAt(string? expectedRevision) => expectedRevision is null || expectedRevision == _file.Revision;

    private SaveResult Conflict() => Refusal(SaveOutcome.Conflict, SaveResult.ConflictMessage);

    private SaveResult Refusal(SaveOutcome outcome, string reason) => Result(outcome, [new Mistake("", reason)]);

    private SaveResult Result(SaveOutcome outcome, IReadOnlyList<Mistake> mistakes) => new(outcome, _file.Revision, mistakes);
}
