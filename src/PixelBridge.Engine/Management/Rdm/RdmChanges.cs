using System.Net;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Planning;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>
/// Checks a console's changes in memory, so that the answer never waits for the disk, and saves them together soon after.
/// The pixels follow at the save. For one thread only.
/// </summary>
internal sealed class RdmChanges(SettingsStore store, RationedSaves saves, RdmReports reports, TimeProvider time)
{
    // A console sends an address, a personality and a label one after another.
    private static readonly TimeSpan GatherFor = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan StalledAfter = TimeSpan.FromSeconds(5);

    // Long enough for the console's user to try again and be told, and then the disk gets another chance.
    private static readonly TimeSpan RefuseAfterFailure = TimeSpan.FromSeconds(30);

    private readonly ShowClock _clock = new(time);

    // Each check compiles the whole settings.
    private readonly TokenBucket _checks = new(time, burst: 256, TimeSpan.FromMilliseconds(50));

    // Those of a save under way stay here until it ends.
    private UnsavedKeys _unsaved = UnsavedKeys.None;
    private (BridgePlan Basis, BridgePlan Plan)? _draft;
    private Save? _save;
    private TimeSpan _saveAt;
    private TimeSpan _refusingUntil;

    /// <summary>As consoles are told it: with the changes that are not saved yet.</summary>
    public BridgePlan Plan
    {
        get
        {
            var running = store.Plan;
            if (_unsaved.IsEmpty)
            {
                return running;
            }

            if (_draft?.Basis != running)
            {
                _draft = (running, store.Preview.OfEdit(_unsaved.ApplyTo).Plan ?? running);
            }

            return _draft.Value.Plan;
        }
    }

    private bool IsStalled => _clock.Now - _save?.Began >= StalledAfter;

    public RdmAnswer Make(OutputChange change, OutputPlan output, IPAddress console)
    {
        if (change.IsMade(output))
        {
            return RdmAnswer.Done;
        }

        var running = store.Plan;
        if (!running.Settings.Inputs.ArtNet.AllowProgramming)
        {
            reports.ProgrammingIsOff(console, change.What, output);
            return RdmAnswer.Nack(NackReason.WriteProtect);
        }

        if (IsStalled || _clock.Now < _refusingUntil)
        {
            return RdmAnswer.Nack(NackReason.HardwareFault);
        }

        if (store.Mistakes.Count > 0)
        {
            return Refuse(NackReason.HardwareFault, "The settings file has mistakes, and saving would drop them. Mend those first.");
        }

        if (!_checks.TryTake())
        {
            return Refuse(NackReason.BufferFull, "Too many changes have come in a short time. Try again.");
        }

        var keys = _unsaved.With(change.Keys, output, Plan);
        var reading = store.Preview.OfEdit(keys.ApplyTo);
        if (reading.Plan is not { } plan)
        {
            return Refuse(NackReason.DataOutOfRange, reading.Mistakes[0].Message);
        }

        if (plan.WithRdmId(output.RdmId) is not { } changed || changed.Runs[0].Universe != output.Runs[0].Universe)
        {
            return Refuse(NackReason.DataOutOfRange, "Its first pixel would no longer fit in its universe. Choose a lower address.");
        }

        if (!change.IsMade(changed))
        {
            return Refuse(NackReason.WriteProtect, "An environment variable sets it. Change it there.");
        }

        if (_unsaved.IsEmpty)
        {
            _saveAt = _clock.Now + GatherFor;
        }

        _unsaved = keys;
        _draft = (running, plan);
        reports.Changed(console, change.What, changed);
        return RdmAnswer.Done;

        RdmAnswer Refuse(NackReason reason, string cure)
        {
            reports.Refused(console, $"change the {change.What} of", output, cure);
            return RdmAnswer.Nack(reason);
        }
    }

    /// <returns>How soon to call again, or null if not before the next change.</returns>
    public TimeSpan? Maintain()
    {
        if (_save is null && !_unsaved.IsEmpty && _clock.Now >= _saveAt && saves.TryTake())
        {
            StartSave();
        }

        if (_save is { Result.IsCompleted: true })
        {
            EndSave(_save);
        }
        else if (IsStalled)
        {
            reports.SaveIsStalled();
        }

        return _unsaved.IsEmpty ? null : CheckEvery;
    }

    /// <summary>For the program's end. It waits for the disk.</summary>
    public void SaveNow()
    {
        if (_save is not null)
        {
            EndSave(_save);
        }

        if (!_unsaved.IsEmpty)
        {
            EndSave(StartSave());
        }
    }

    private Save StartSave()
    {
        var keys = _unsaved;

        // Edit reads the file anew first, so the store's plan is that of the settings which it hands over.
        var result = saves.Start(() => store.Edit(settings => keys.ApplyTo(settings, store.Plan)));
        _save = new Save(keys, _clock.Now, result);
        return _save;
    }

    private void EndSave(Save save)
    {
        _save = null;
        _draft = null;
        _unsaved = _unsaved.Without(save.Keys);
        _saveAt = _clock.Now + GatherFor;

        var result = save.Result.GetAwaiter().GetResult();
        if (result.Outcome == SaveOutcome.Saved)
        {
            reports.Saved();
            return;
        }

        // Later changes were checked together with these, and so go with them.
        _unsaved = UnsavedKeys.None;
        reports.SaveFailed(result.Mistakes[0].Message);
        if (result.Outcome == SaveOutcome.Unwritable)
        {
            _refusingUntil = _clock.Now + RefuseAfterFailure;
        }
    }

    private sealed record Save(UnsavedKeys Keys, TimeSpan Began, Task<SaveResult> Result);
}
