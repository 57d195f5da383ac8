using System.Net;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Planning;
using PixelBridge.Protocols;
using PixelBridge.Protocols.Rdm;
using static PixelBridge.Protocols.Rdm.RdmData;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>The parameters of an output, and E1.20's rules for which request gets which NACK.</summary>
internal sealed class RdmResponder
{
    // E1.20 leaves those that every responder has out of SUPPORTED_PARAMETERS.
    private static readonly Pid[] Required =
    [
        Pid.SupportedParameters, Pid.ParameterDescription, Pid.DeviceInfo, Pid.SoftwareVersionLabel, Pid.DmxStartAddress,
        Pid.IdentifyDevice,
    ];

    private readonly Dictionary<Pid, Command> _gets;
    private readonly Dictionary<Pid, Command> _sets;

    public RdmResponder(RdmChanges changes, RdmIdentify identify, RdmSensors sensors)
    {
        _gets = new()
        {
            [Pid.SupportedParameters] = Get(_ => SupportedParameters()),
            [Pid.ParameterDescription] = Taking(2, call => Found(RdmDescriptions.Parameter((Pid)call.Number))),
            [Pid.DeviceInfo] = Get(output => RdmDescriptions.DeviceInfo(output, sensors.Count)),
            [Pid.ProductDetailIdList] = Get(_ => Word(RdmDescriptions.LedProductDetail)),
            [Pid.DeviceModelDescription] = Get(_ => Text("Pixel output")),
            [Pid.ManufacturerLabel] = Get(_ => Text("PixelBridge")),
            [Pid.DeviceLabel] = Get(output => Text(output.Settings.Name ?? "")),
            [Pid.SoftwareVersionLabel] = Get(_ => Text(NodeDescription.Version.ToString(3))),
            [Pid.DmxPersonality] = Get(output => [(byte)Personalities.Of(output), (byte)Personalities.Count]),
            [Pid.DmxPersonalityDescription] = Taking(1, call => Found(Personalities.Describe(call.Number, call.Output))),
            [Pid.DmxStartAddress] = Get(output => Word(output.Runs[0].FirstSlot + 1)),
            [Pid.SensorDefinition] = Taking(1, call => Found(sensors.Definition(call.Number))),
            [Pid.SensorValue] = Taking(1, call => sensors.Read(call.Number, call.Output)),
            [Pid.IdentifyDevice] = Taking(0, call => identify.Get(call.Output)),
            [Pid.Chip] = Get(output => Text(output.Settings.Chip)),
            [Pid.PixelCount] = Get(output => DoubleWord(output.Settings.Pixels)),
            [Pid.ColourOrder] = Get(output => Text(output.Strip.ColorOrder)),
            [Pid.ChannelCount] = Get(output => DoubleWord(output.Strip.InputBytes)),
        };
        _sets = new()
        {
            [Pid.DeviceLabel] = TakingText(call => Change(call, OutputChange.Label(call.Data, call.Output))),
            [Pid.DmxPersonality] = Taking(1, call => Change(call, OutputChange.Personality(call.Number))),
            [Pid.DmxStartAddress] = Taking(2, call => Change(call, OutputChange.StartAddress(call.Number, call.Output))),
            [Pid.SensorValue] = Taking(1, call => sensors.Reset(call.Number, call.Output)),
            [Pid.IdentifyDevice] = Taking(1, call => identify.Set(call.Number, call.Output, call.Console)),
            [Pid.Chip] = TakingText(call => Change(call, OutputChange.Chip(call.Text))),
            [Pid.PixelCount] = Taking(4, call => Change(call, OutputChange.Pixels(call.Number))),
            [Pid.ColourOrder] = TakingText(call => Change(call, OutputChange.ColourOrder(call.Text))),
        };

        RdmAnswer Change(Call call, OutputChange? change) =>
            change is null ? RdmAnswer.Nack(NackReason.DataOutOfRange) : changes.Make(change, call.Output, call.Console);
    }

    /// <param name="request">A GET or a SET.</param>
    public RdmAnswer Answer(RdmRequest request, OutputPlan output, IPAddress console)
    {
        var isSet = request.Class == CommandClass.Set;
        var isForRoot = request.SubDevice == RdmRequest.RootDevice || (isSet && request.SubDevice == RdmRequest.AllSubDevices);
        if (!isForRoot)
        {
            return RdmAnswer.Nack(NackReason.SubDeviceOutOfRange);
        }

        var commands = isSet ? _sets : _gets;
        if (!commands.TryGetValue(request.Pid, out var command))
        {
            return RdmAnswer.Nack(_gets.ContainsKey(request.Pid) ? NackReason.UnsupportedCommandClass : NackReason.UnknownPid);
        }

        if (request.Data.Length < command.LeastBytes || request.Data.Length > command.MostBytes)
        {
            return RdmAnswer.Nack(NackReason.FormatError);
        }

        return command.Answer(new Call(output, request.Data, console));
    }

    private static Command Get(Func<OutputPlan, byte[]> read) => Taking(0, call => RdmAnswer.Ack(read(call.Output)));

    private static Command Taking(int bytes, Func<Call, RdmAnswer> answer) => new(bytes, bytes, answer);

    private static Command TakingText(Func<Call, RdmAnswer> answer) => new(0, MostTextBytes, answer);

    private static RdmAnswer Found(byte[]? data) => data is null ? RdmAnswer.Nack(NackReason.DataOutOfRange) : RdmAnswer.Ack(data);

    private byte[] SupportedParameters() => [.. _gets.Keys.Except(Required).Order().SelectMany(pid => Word((int)pid))];

    private sealed record Command(int LeastBytes, int MostBytes, Func<Call, RdmAnswer> Answer);

    private sealed record Call(OutputPlan Output, byte[] Data, IPAddress Console)
    {
        public int Number => int.CreateSaturating(RdmData.Number(Data));

        public string Text => TextField.Read(Data);
    }
}
