using System.Net;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Status;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>IDENTIFY_DEVICE. It changes no setting, so any console may ask, but it never lights what the operator has made dark.</summary>
internal sealed class RdmIdentify(IBridge bridge, RdmReports reports)
{
    // Time to climb to the strip, yet one that is forgotten does not blink through the show.
    private static readonly LookOverride Blink = new(Pattern.Identify, TimeSpan.FromMinutes(5));

    public RdmAnswer Get(OutputPlan output)
    {
        var (state, _) = StateOf(output);
        return RdmAnswer.Ack([state?.Override == Pattern.Identify ? (byte)1 : (byte)0]);
    }

    public RdmAnswer Set(int value, OutputPlan output, IPAddress console)
    {
        if (value > 1)
        {
            return RdmAnswer.Nack(NackReason.DataOutOfRange);
        }

        if (StateOf(output) is not ({ } state, var grandMasterPercent))
        {
            return RdmAnswer.Nack(NackReason.HardwareFault);
        }

        if (value == 0)
        {
            if (state.Override == Pattern.Identify)
            {
                bridge.EndPattern(state.Index);
            }

            return RdmAnswer.Done;
        }

        if (state.IsBlackedOut || grandMasterPercent == 0 || state.Override is not (null or Pattern.Identify))
        {
            reports.Refused(console, "identify", output, "End the blackout or the test pattern, or raise the grand master from zero.");
            return RdmAnswer.Nack(NackReason.WriteProtect);
        }

        if (bridge.Override(state.Index, Blink) is { } objection)
        {
            reports.Refused(console, "identify", output, objection);
            return RdmAnswer.Nack(NackReason.HardwareFault);
        }

        return RdmAnswer.Done;
    }

    private (OutputStatus? State, int GrandMasterPercent) StateOf(OutputPlan output)
    {
        var (plan, status) = bridge.SnapshotWithPlan();
        var index = plan.WithRdmId(output.RdmId)?.Index;
        return (status.Outputs.FirstOrDefault(state => state.Index == index), status.GrandMasterPercent);
    }
}
