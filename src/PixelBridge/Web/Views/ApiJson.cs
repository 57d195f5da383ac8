using System.Text.Json.Serialization;
using PixelBridge.Card;
using PixelBridge.Engine.Settings.Reading;

namespace PixelBridge.Web.Views;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    MaxDepth = SettingsFile.MaxDepth,
    AllowDuplicateProperties = false,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(StatusView))]
[JsonSerializable(typeof(EventsView))]
[JsonSerializable(typeof(SupportView))]
[JsonSerializable(typeof(LevelsView))]
[JsonSerializable(typeof(PlanView))]
[JsonSerializable(typeof(LayoutView))]
[JsonSerializable(typeof(ExportView[]))]
[JsonSerializable(typeof(ChipView[]))]
[JsonSerializable(typeof(ShowsView))]
[JsonSerializable(typeof(ShowFileView))]
[JsonSerializable(typeof(NamedShow))]
[JsonSerializable(typeof(LoopView))]
[JsonSerializable(typeof(PlayRequest))]
[JsonSerializable(typeof(RecordRequest))]
[JsonSerializable(typeof(TrimRequest))]
[JsonSerializable(typeof(CheckView))]
[JsonSerializable(typeof(ImportView))]
[JsonSerializable(typeof(ImportFilesView))]
[JsonSerializable(typeof(PreviousView))]
[JsonSerializable(typeof(SavedView))]
[JsonSerializable(typeof(ErrorView))]
[JsonSerializable(typeof(SessionView))]
[JsonSerializable(typeof(PasswordChangeView))]
[JsonSerializable(typeof(TokenView[]))]
[JsonSerializable(typeof(OverrideRequest))]
[JsonSerializable(typeof(GrandMasterRequest))]
[JsonSerializable(typeof(PasswordRequest))]
[JsonSerializable(typeof(TokenRequest))]
[JsonSerializable(typeof(FixRequest))]
[JsonSerializable(typeof(CardState))]
[JsonSerializable(typeof(CardNetworkRequest))]
[JsonSerializable(typeof(CardPinsRequest))]
[JsonSerializable(typeof(ChangesRequest))]
internal sealed partial class ApiJson : JsonSerializerContext;
