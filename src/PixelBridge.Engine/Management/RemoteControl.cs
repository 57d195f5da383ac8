using System.Net;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management;

/// <summary>Carries out ArtAddress. It has no authentication, so whatever would outlast a restart needs <c>AllowProgramming</c>.</summary>
internal sealed class RemoteControl(IBridge bridge, SettingsStore store, TimeProvider clock, DiscoveryLog log)
{
    // A locate that somebody forgets must not blink through the show.
    private static readonly LookOverride Locate = new(Pattern.Identify, TimeSpan.FromMinutes(1));

    // Enough to set up a rig in one go, and too little to wear out an SD card.
    private readonly TokenBucket _saves = new(clock, burst: 64, TimeSpan.FromSeconds(10));

    public void Apply(ArtAddress request, IPAddress console)
    {
        var plan = store.Plan;
        var binds = new BindTable(plan);
        if (binds.Find(request.BindIndex) is not { } bind)
        {
            return;
        }

        var outputs = bind.Universes.SelectMany(universe => binds.Outputs[universe]).Select(output => output.Index).ToHashSet();
        Command(request, bind, outputs, console);

        var programming = new Programming(plan);
        programming.Read(request, bind, outputs);
        if (programming.Refusal is { } refusal)
        {
            log.Refused(console, refusal);
        }
        else if (programming.Changes.Count > 0 && MaySave(console))
        {
            Save(programming, console);
        }
    }

    private void Command(ArtAddress request, Bind bind, HashSet<int> outputs, IPAddress console)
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
            case ArtAddressCommand.RecordScene when MaySave(console):
                RecordScene(console);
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

        if (!_saves.TryTake())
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
