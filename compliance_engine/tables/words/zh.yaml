# Chinese, simplified and traditional. en.yaml explains the sections. Text is cut into the longest words.
ideas:
  name: 名称 名稱
  mode: 模式 制式 技术 技術 功能 协议
  variant: 调制 調制 調變 方式 类型 類型 配置 位置 状态
  module: 模块 模組
  device: 设备 設備
  sector: 扇区 扇區
  band: 频段 頻段 频带 頻帶
  frequency: 频率 頻率 频点 頻點
  channel: 信道 频道 頻道
  range: 范围 範圍 中心
  low: 最低 起始
  high: 最高 终止
  min: 最小
  max: 最大
  power: 功率
  output: 输出 輸出 传导 傳導 输入 輸入
  measured: 测量 測量 实测 實測 量測
  tune: 调谐 調諧 调整 調整
  target: 目标 目標
  tolerance: 容差 公差 误差 誤差
  including: 含 包含 包括
  eirp: 等效全向辐射功率 等效全向輻射功率
  erp: 有效辐射功率 有效輻射功率
  radiated: 辐射 輻射
  gain: 增益
  antenna: 天线 天線
  chain: 链路 端口
  directional: 方向性 定向
  array: 波束赋形 波束成形 阵列 陣列
  count: 数量 數量 个数 数 數 编号 編號 号 號
  total: 总 總 合计 合計 总计 總計 总和
  each: 每 每个 每根 单 單
  factor: 因子 系数 係數
  loss: 损耗 損耗 衰减 衰減 线损 線損
  cable: 电缆 電纜 线缆 馈线 饋線
  duty: 占空比 佔空比 工作周期 工作週期
  distance: 距离 距離
  separation: 间隔 間隔 分离
  spacing: 间距 間距
  person: 人体 人體 用户
  safe: 安全
  calculated: 计算 計算 预测
  test: 测试 測試
  density: 密度
  field: 场强 場強 场 場 强度 強度
  electric: 电场 電場
  magnetic: 磁场 磁場
  limit: 限值 限制 阈值 閾值 门限
  exemption: 豁免
  result: 结果 結果
  ratio: 比值 比率 比例 占比
  sar: 比吸收率
  reported: 报告 報告
  diameter: 直径 直徑
  efficiency: 效率
  time: 时间 時間
  tier: 类别
  body: 部位
  reflection: 反射
  ground: 地面
  setting: 设置 設定 等级 电源 供电
  margin: 余量 裕量 餘量
  spectral: 谱 譜
  lesser: 待机 杂散 雜散 旁瓣
  elsewhere: 其他 其它 背景 共址
  wavelength: 波长 波長
  remark: 备注 備註 说明 說明 注 註
  label: 带宽 帶寬 頻寬 速率 数据 电压 電壓 温度 溫度 湿度 环境 重量 型号 型號 序号 序號 结论 結論 判定 日期
    电池 制造商 样品
filler: 发射 發射 工作 额定 額定 标称 平均 峰值 值 的 射频 射頻 评估 評估 数值 數值 线性 暴露
phrases:
  harmless: [湿度, 濕度]
choices:
  tier:
    general: 公众 公眾 一般 非受控
    occupational: 职业 職業 受控
  body:
    implant: 植入
    head_trunk: 头部 頭部 躯干 軀幹 身体
    limb: 四肢 肢体 手腕
  reflection:
    full: 全反射
    ground: 地面
    none: 无 無
numbers: {两: 2, 兩: 2, 双: 2, 雙: 2, 二: 2, 三: 3, 四: 4, 八: 8, 五: 5, 六: 6, 七: 7, 九: 9, 十: 10, 一对: 2,
  一對: 2}
multiples: {加倍: 2, 翻倍: 2, 一倍: 2, 翻番: 2, 一半: 2, 减半: 2, 減半: 2}
units: {毫米: mm, 厘米: cm, 釐米: cm, 公分: cm, 米: m, 公尺: m, 英寸: inches, 毫瓦: mW, 瓦: W, 瓦特: W, 千瓦: kW,
  分贝: dB, 分貝: dB, 兆赫: MHz, 兆赫兹: MHz, 吉赫: GHz}
lists:
  plural: 数量 數量 个数 数 數
  signals: 载波 載波
  counting: 数量 數量 数 數
  numbering: 编号 編號 号 號
  chains: 天线 天線 链路 端口 路 通道 极化 極化
  radios: 模块 模組 发射机 载波 載波
  radio: 模块 模組 发射机
  second: 第二 另一
  ordinal: 第
  per_one: 单路 單路 单载波 單載波 单通道
  uncounted: 频 頻 频段 頻段 次 种 種 方 分钟 路由器
  leading: 为 為 是 达 達 到 至
  reflecting: 金属墙 金屬牆
  alike: 相同 每 每个
  together: 同时 同時 并发
  multiplying: 倍 乘以
  adding: 增加 加 提高 额外 高
  other_percentages: 湿度 效率
  dipole: 偶极子
  worn: 佩戴 穿戴 手持 手腕 接触
  averaging: 平均
  every: 全部
  affirmative: 是 有 支持
  denying: 不 不能 不会 不支持 无法 無法 否
  asserting: 可以 支持
  negative: 否 无 無 不支持
  joining: 至 到
  linear: 数值 數值 线性 倍数
  tables: 表
  notes: 注 註 备注 備註
  whole_file: 所有 全部
  form_headings: 参数 參數 项目 項目 数值 數值 值 单位 單位 备注 備註
  probing: 测量 測量 实测 實測 探头
  position_headers: 位置
  positions: 位置 正面 背面 左侧 右侧 顶部 底部
site:
  filler: 天线|天線
  height: 挂高|掛高|高度
  azimuth: 方位角
  downtilt: (机械|機械)下[倾傾]角?
  electrical_tilt: (电子?|電子?)下[倾傾]角?
  length: 长度|長度
  operator: 运营商|營運商
  unclear: .*([倾傾]角|高度|海拔|经度|纬度|波束|方向图).*
