using System.Text.Json;
using System.Text.Json.Serialization;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Looks;

/// <summary>
/// blackout.json, by which a blackout and the grand master outlast a restart of the program. It counts only in the boot that wrote it,
/// so that pulling the plug always gives a working bridge.
/// </summary>
internal sealed partial class OverridesFile
{
    private const string Name = "blackout.json";
    private const int FormatVersion = 1;

    // Fifty times what the most outputs with the longest names take.
    private const int LargestBytes = 2 << 20;

    // A fader sends dozens of levels on its way, and only the last is worth a write to the card.
    private static readonly TimeSpan GrandMasterRest = TimeSpan.FromSeconds(2);

    private readonly StateFolder _folder;
    private readonly string? _bootId;
    private readonly ShowClock _clock;
    private readonly BackgroundWork _writing;
    private volatile Blackouts _blackouts = Blackouts.None;
    private volatile int _grandMaster = Overrides.FullPercent;
    private TimeSpan _grandMasterDue = ShowClock.Never;
    private volatile string? _fault;

    /// <param name="bootId">Without one, nothing is kept.</param>
    public OverridesFile(StateFolder folder, string? bootId, ShowClock clock)
    {
        _folder = folder;
        _bootId = bootId;
        _clock = clock;
        _writing = new BackgroundWork("overrides file", Write);
    }

    public IEnumerable<Finding> Problems
    {
        get
        {
            if (_fault is { } fault)
            {
                yield return new Finding(
                    "blackout-not-saved",
                    Severity.Warning,
                    "The last blackout, release or move of the grand master works, but a restart of the program would undo it, "
                        + $"since it cannot be saved: {fault}",
                    "Make room in the folder of the settings, and let the bridge write there.");
            }
        }
    }

    /// <summary>The blackouts and the grand master that were in force when the program last ran in this boot.</summary>
    public Overrides Restore(BridgePlan plan)
    {
        var file = Read();
        _blackouts = file?.Blackouts ?? Blackouts.None;
        _grandMaster = file?.GrandMaster ?? Overrides.FullPercent;
        var ofAll = Restore(_blackouts.OfAll);
        var stored = new Overrides([.. _blackouts.Outputs.Select(each => new OutputOverrides(null, Restore(each.Blackout)))], ofAll);
        var places = OutputIdentity.Match(plan.Outputs, [.. _blackouts.Outputs.Select(each => each.Identity)]);
        return stored.Follow(places).Unexpired(_clock.Now) with { GrandMasterPercent = _grandMaster };
    }

    /// <summary>Has the file say what is in force now, without waiting for the disk.</summary>
    public void Keep(BridgePlan plan, Overrides overrides)
    {
        if (_bootId is null)
        {
            return;
        }

        if (overrides.GrandMasterPercent != _grandMaster)
        {
            _grandMaster = overrides.GrandMasterPercent;
            _grandMasterDue = _clock.Now + GrandMasterRest;
        }

        var blackouts = Store(plan, overrides);
        if (!blackouts.IsSameAs(_blackouts))
        {
            _blackouts = blackouts;
            _writing.Request();
        }
    }

    /// <summary>Writes the grand master once it has come to rest. Call it a few times a second.</summary>
    public void Maintain()
    {
        if (_clock.Now >= _grandMasterDue)
        {
            _grandMasterDue = ShowClock.Never;
            _writing.Request();
        }
    }

    public void Finish(TimeSpan timeout)
    {
        if (_grandMasterDue != ShowClock.Never)
        {
            _grandMasterDue = ShowClock.Never;
            _writing.Request();
        }

        _writing.Finish(timeout);
    }

    private Blackouts Store(BridgePlan plan, Overrides overrides)
    {
        if (overrides.BlackoutOfAll is null && overrides.Outputs.All(each => each.Blackout is null))
        {
            return Blackouts.None;
        }

        // Those that are lit are listed too, or a blackout of all would take them for new.
        var outputs = plan.Outputs.Zip(
            overrides.Outputs, (output, its) => new StoredOutput(OutputIdentity.Of(output), Store(its.Blackout)));
        return new Blackouts(Store(overrides.BlackoutOfAll), [.. outputs]);
    }

    private StoredBlackout? Store(ActiveOverride? blackout) => blackout is null ? null : new(blackout.Ends + _clock.StartedAfterBoot);

    private ActiveOverride? Restore(StoredBlackout? blackout) =>
        blackout is null ? null : new(new LookOverride(Pattern.Blackout, null), blackout.EndsAfterBoot - _clock.StartedAfterBoot);

    private StoredFile? Read()
    {
        try
        {
            using var file = File.OpenRead(_folder.PathOf(Name));
            var stored = file.Length <= LargestBytes ? JsonSerializer.Deserialize(file, OverridesJson.Default.StoredFile) : null;
            if (stored?.Version != FormatVersion || stored.BootId != _bootId)
            {
                return null;
            }

            var isSound = stored.GrandMaster is >= 0 and <= Overrides.FullPercent && stored.Blackouts.Outputs.All(each => each is not null);
            return isSound ? stored : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private void Write()
    {
        try
        {
            var stored = new StoredFile(FormatVersion, _bootId!, _blackouts, _grandMaster);
            _folder.Write(Name, JsonSerializer.SerializeToUtf8Bytes(stored, OverridesJson.Default.StoredFile));
            _fault = null;
        }
        catch (IOException fault)
        {
            _fault = fault.Message;
        }
    }

    private sealed record StoredFile(int Version, string BootId, Blackouts Blackouts, int GrandMaster = Overrides.FullPercent);

    private sealed record Blackouts(StoredBlackout? OfAll, IReadOnlyList<StoredOutput> Outputs)
    {
        public static Blackouts None { get; } = new(null, []);

        public bool IsSameAs(Blackouts other) => OfAll == other.OfAll && Outputs.SequenceEqual(other.Outputs);
    }

    private sealed record StoredOutput(OutputIdentity Identity, StoredBlackout? Blackout);

    /// <param name="EndsAfterBoot">Null lasts until released.</param>
    private sealed record StoredBlackout(TimeSpan? EndsAfterBoot);

    [JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(StoredFile))]
    private sealed partial class OverridesJson : JsonSerializerContext;
}
