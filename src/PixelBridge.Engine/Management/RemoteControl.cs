using System.Net;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management;

/// <summary>Carries out ArtAddress. It has no authentication, so whatever would outlast a restart needs <c>AllowProgramming</c>.</summary>
internal sealed class RemoteControl(IBridge bridge, SettingsStore store, RationedSaves saves, DiscoveryLog log)
{
    // A locate that somebody forgets must not blink through the show.
    private static readonly LookOverride Locate = new(Pattern.Identify, TimeSpan.FromMinutes(1));

    /// <returns>Ends when all that the request has to save is saved or refused.</returns>
    public Task Apply(ArtAddress request, IPAddress console)
    {
        var plan = store.Plan;
        var binds = new BindTable(plan);
        if (binds.Find(request.BindIndex) is not { } bind)
        {
            return Task.CompletedTask;
        }

        var outputs = bind.Universes.SelectMany(universe => binds.Outputs[universe]).Select(output => output.Index).ToHashSet();
        Command(request, bind, outputs);

        List<Action> writes = [];
        if (request.Command == ArtAddressCommand.RecordScene && MaySave(console))
        {
            writes.Add(() => RecordScene(console));
        }

        var programming = new Programming(plan);
        programming.Read(request, bind, outputs);
        if (programming.Refusal is { } refusal)
        {
            log.Refused(console, refusal);
        }
        else if (programming.Changes.Count > 0 && MaySave(console))
        {
            writes.Add(() => Save(programming, console));
        }

        return writes.Count == 0 ? Task.CompletedTask : saves.Start(() => writes.ForEach(write => write()));
    }

    private void Command(ArtAddress request, Bind bind, HashSet<int> outputs)
    {
        switch (request.Command)
        {
            case ArtAddressCommand.CancelMerge:
                Array.ForEach(bind.Universes, bridge.CancelMerge);
                break;
            case ArtAddressCommand.Clear when request.CommandPort < bind.Universes.Length:
                bridge.Clear(bind.Universes[request.CommandPort]);
                break;
            case ArtAddressCommand.Locate or ArtAddressCommand.IndicatorsNormal or ArtAddressCommand.IndicatorsMute:
                // A blackout from the web page is not the console's to lift.
                var taken = bridge.Snapshot().Outputs
                    .Where(each => each.Override is not (null or Pattern.Identify))
                    .Select(each => each.Index);
                foreach (var output in outputs.Except(taken))
                {
                    if (request.Command == ArtAddressCommand.Locate)
                    {
                        bridge.Override(output, Locate);
                    }
                    else
                    {
                        bridge.EndPattern(output);
                    }
                }

                break;
        }
    }

    private bool MaySave(IPAddress console)
    {
        if (!store.Plan.Settings.Inputs.ArtNet.AllowProgramming)
        {
            log.Refused(console, "To let consoles change the settings, set Inputs:ArtNet:AllowProgramming to true.");
            return false;
        }

        if (!saves.TryTake())
        {
            log.Refused(console, "Too many changes have come in a short time. Try again in ten seconds.");
            return false;
        }

        return true;
    }

    private void Save(Programming programming, IPAddress console)
    {
        var result = store.Edit(settings => programming.Changes.ForEach(change => change.ApplyTo(settings)));
        if (result.Outcome == SaveOutcome.Saved)
        {
            log.Done(console, $"changed {string.Join(", ", programming.Changes.Select(change => change.Key))}");
        }
        else
        {
            log.Refused(console, string.Join(" ", result.Mistakes));
        }
    }

    private void RecordScene(IPAddress console)
    {
        try
        {
            if (bridge.RecordScene())
            {
                log.Done(console, "recorded the scene");
            }
            else
            {
                log.Refused(console, "No output is receiving, so there is no look to record.");
            }
        }
        catch (IOException error)
        {
            log.Refused(console, error.Message);
        }
    }
}
