using System.Net;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>RDM over Art-Net: lists each output on its first universe, and hands requests to the responders. For one thread only.</summary>
internal sealed class RdmHandler
{
    private readonly SettingsStore _store;
    private readonly RdmReports _reports;
    private readonly RdmChanges _changes;
    private readonly RdmResponder _responder;

    // Half the pace of the replies, so that those waiting are bounded and polls still get their turn.
    private readonly TokenBucket _requests;

    public RdmHandler(IBridge bridge, SettingsStore store, RdmSurroundings surroundings, TimeProvider clock)
    {
        _store = store;
        _reports = new RdmReports(surroundings.Events, clock);
        _changes = new RdmChanges(store, new RationedSaves(clock, surroundings.Disk), _reports, clock);
        _responder = new RdmResponder(_changes, new RdmIdentify(bridge, _reports), new RdmSensors(bridge, surroundings));
        _requests = new TokenBucket(clock, burst: 512, TimeSpan.FromMilliseconds(2));
    }

    /// <inheritdoc cref="RdmReports.Findings"/>
    public IReadOnlyList<Finding> Findings => _reports.Findings;

    /// <returns>The replies.</returns>
    public List<byte[]> Receive(ArtNetOpcode opcode, ReadOnlySpan<byte> datagram, IPAddress console)
    {
        if (!_store.Plan.Settings.Inputs.ArtNet.Rdm)
        {
            return [];
        }

        return opcode switch
        {
            ArtNetOpcode.TodRequest when ArtTod.TryReadRequest(datagram, out var addresses) == Rejection.None => TablesOf(addresses),
            ArtNetOpcode.TodControl when ArtTod.TryReadControl(datagram, out var address) == Rejection.None => TablesOf([address]),
            ArtNetOpcode.Rdm when ArtRdm.TryRead(datagram, out var rdm) == Rejection.None => Answer(rdm!, console),
            _ => [],
        };
    }

    /// <summary>Starts and follows saves.</summary>
    /// <returns>How soon to call again, or null if not before the next request.</returns>
    public TimeSpan? Maintain() => _changes.Maintain();

    /// <inheritdoc cref="RdmChanges.SaveNow"/>
    public void SaveNow() => _changes.SaveNow();

    private static IEnumerable<OutputPlan> RespondersOn(int portAddress, BridgePlan plan)
    {
        var universe = portAddress + plan.Settings.Inputs.ArtNet.UniverseOffset;
        return plan.Outputs.Where(output => output.RdmUid is not null && output.Runs[0].Universe == universe);
    }

    private List<byte[]> TablesOf(int[] portAddresses)
    {
        var plan = _store.Plan;
        var offset = plan.Settings.Inputs.ArtNet.UniverseOffset;
        BindTable? binds = null;
        List<byte[]> tables = [];
        foreach (var portAddress in portAddresses.Where(each => plan.Universes.Contains(each + offset) && _requests.TryTake()))
        {
            binds ??= new BindTable(plan);
            if (binds.PortOf(portAddress + offset) is var (bind, port))
            {
                var uids = RespondersOn(portAddress, plan).Select(output => output.RdmUid!.Value);
                tables.Add(ArtTod.Data(portAddress, bind.Index, port, [.. uids]));
            }
        }

        return tables;
    }

    private List<byte[]> Answer(ArtRdm rdm, IPAddress console)
    {
        var request = rdm.Request;
        var isBroadcast = request.Destination.IsBroadcast;
        var hasUse = request.Class == CommandClass.Set || (request.Class == CommandClass.Get && !isBroadcast);
        if (!hasUse)
        {
            return [];
        }

        var plan = _changes.Plan;
        var reached = RespondersOn(rdm.PortAddress, plan).Where(output => request.Destination.Reaches(output.RdmUid!.Value));
        List<byte[]> replies = [];
        foreach (var output in reached.TakeWhile(_ => _requests.TryTake()))
        {
            var answer = _responder.Answer(request, output, console);
            if (!isBroadcast)
            {
                replies.Add(rdm.ReplyWith(answer));
            }
        }

        return replies;
    }
}
